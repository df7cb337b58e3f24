import type { VNode } from "preact";
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import type { Role } from "../functions/api/http/caller.ts";
import { useService } from "./lib/context.ts";
import { link, type Place, usePlace } from "./lib/router.ts";
import { signOut } from "./lib/session.ts";
import { CheckPage } from "./pages/check/check.tsx";
import { DerivationsPage } from "./pages/derivations/derivations.tsx";
import { GlossaryPage } from "./pages/glossary/glossary.tsx";
import { ImportsPage } from "./pages/imports/imports.tsx";
import { OverviewPage } from "./pages/overview/overview.tsx";
import { ReceiversPage } from "./pages/receivers/receivers.tsx";
import { RegisterPage } from "./pages/register/register.tsx";
import { ReturnedLink } from "./pages/review/returned.tsx";
import { RulesPage } from "./pages/rules/rules.tsx";
import { StudiesPage } from "./pages/studies/studies.tsx";
import { Heading } from "./ui/controls.tsx";
import { Empty, Failure } from "./ui/states.tsx";

interface Section {
  name: string;
  Page(place: Place): VNode;
  /** Any one will do. Without it, everyone sees the section. */
  roles?: Role[];
}

const SECTIONS = new Map<string, Section>([
  ["overview", { name: "Overview", Page: OverviewPage, roles: ["filer", "reviewer"] }],
  ["check", { name: "Check", Page: CheckPage }],
  ["register", { name: "Register", Page: RegisterPage, roles: ["filer", "reviewer"] }],
  ["imports", { name: "Imports", Page: ImportsPage, roles: ["filer", "reviewer"] }],
  ["rules", { name: "Rules", Page: RulesPage }],
  ["receivers", { name: "Receivers", Page: ReceiversPage }],
  ["studies", { name: "Studies", Page: StudiesPage }],
  ["derivations", { name: "Derivations", Page: DerivationsPage }],
  ["glossary", { name: "Glossary", Page: GlossaryPage }],
]);

function Content({ section, place }: { section: Section | undefined; place: Place }): VNode {
  const [error, reset] = useErrorBoundary();
  if (error) return <Failure error={new Error(`This page could not be shown: ${error.message}`)} retry={reset} />;
  if (section) return <section.Page {...place} />;
  return (
    <>
      <Heading title="No such page" />
      <Empty>The address is wrong, or the page needs a role that you do not have.</Empty>
    </>
  );
}

export function Shell(): VNode {
  const { caller } = useService();
  const { segments, query } = usePlace();
  const [first = caller.roles.includes("reviewer") ? "overview" : "check", ...rest] = segments;
  const open = [...SECTIONS].filter(([, { roles }]) => roles?.some((role) => caller.roles.includes(role)) ?? true);
  const main = useRef<HTMLElement>(null);
  const path = segments.join("/");
  const shownPath = useRef(path);
  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    // As a browser does for a new document, so that the keyboard and a screen reader start at the top.
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);
  return (
    <>
      <header class="top">
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          Skip to the page
        </button>
        <b class="brand">bandcheck</b>
        <nav aria-label="Sections">
          {open.map(([segment, { name }]) => (
            <a href={link([segment])} aria-current={segment === first ? "page" : undefined}>
              {name}
            </a>
          ))}
        </nav>
        {caller.roles.includes("filer") && <ReturnedLink section={first} />}
        <span class="who" title={`Roles: ${caller.roles.join(", ")}`}>
          {[...new Set([caller.name, caller.organisation ?? caller.name])].join(" · ")}
        </span>
        <button type="button" class="plain" onClick={signOut}>
          Sign out
        </button>
      </header>
      <main ref={main} tabIndex={-1} class="stack">
        <Content key={path} section={new Map(open).get(first)} place={{ segments: rest, query }} />
      </main>
    </>
  );
}
