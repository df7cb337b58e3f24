import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Caller } from "../functions/api/http/caller.ts";
import { TermAddress } from "../functions/report/html/terms.tsx";
import { api } from "./lib/api.ts";
import { type OpenApi, type Service, ServiceContext } from "./lib/context.ts";
import { link } from "./lib/router.ts";
import { accessToken, SIGNED_OUT, signOut, startSession } from "./lib/session.ts";
import { useAnswer } from "./lib/use-answer.ts";
import { SignIn } from "./pages/sign-in.tsx";
import { Shell } from "./shell.tsx";
import { Failure, Loading } from "./ui/states.tsx";

const termAddress = (term: string): string => link(["glossary"], { term });

async function connect(): Promise<Service | null> {
  await startSession();
  if (!accessToken()) return null;
  const [caller, openApi] = await Promise.all([api<Caller>("/v1/me"), api<OpenApi>("/v1/openapi.json")]);
  return { caller, openApi };
}

export function App(): VNode {
  const { value: service, error, reload } = useAnswer("service", connect);
  const [refused, setRefused] = useState(false);
  useEffect(() => {
    const refuse = (): void => setRefused(true);
    addEventListener(SIGNED_OUT, refuse);
    return () => removeEventListener(SIGNED_OUT, refuse);
  }, []);

  if (service && !refused) {
    return (
      <ServiceContext.Provider value={service}>
        <TermAddress.Provider value={termAddress}>
          <Shell />
        </TermAddress.Provider>
      </ServiceContext.Provider>
    );
  }
  return (
    <main class="gate panel">
      <h1>bandcheck</h1>
      <p class="quiet">Checks radio filings against the ITU-R sharing Recommendations.</p>
      {refused ? (
        <p class="notice" role="alert">
          The token has expired, or is not this service's. Whatever you were editing is kept in this tab.
        </p>
      ) : (
        <Failure error={error} retry={reload} />
      )}
      {!error && service === undefined && <Loading />}
      {(error || service !== undefined) && !accessToken() && <SignIn />}
      {error && accessToken() && (
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      )}
    </main>
  );
}
