// Modules that scripts/bundle-web.ts makes.

declare module "built:examples" {
  const examples: Record<
    "filings" | "hops" | "derivations" | "studies" | "receivers",
    Record<string, Record<string, unknown>>
  >;
  export default examples;
}

declare module "*.css";
