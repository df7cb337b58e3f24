import type { VNode } from "preact";
import type { Report } from "../../engine/model/report.ts";
import { type SuppliedValue, suppliedValueIn } from "../../engine/model/supplied.ts";
import { plain } from "../terminal.ts";
import { capitalised, fieldTitle, knownField } from "../words/field-title.ts";
import { suppliedValueName, supplierName } from "../words/plain-words.ts";
import { Table } from "./table.tsx";

export function suppliedIn({ assumptions }: Pick<Report, "assumptions">): SuppliedValue[] {
  return assumptions.flatMap((assumption) => suppliedValueIn(assumption) ?? []);
}

type Fields = Record<string, unknown>;

function without(fields: Fields, [name = "", ...rest]: readonly string[]): Fields {
  const { [name]: inner, ...others } = fields;
  if (rest.length === 0 || typeof inner !== "object" || inner === null) return others;
  return { ...fields, [name]: without(inner as Fields, rest) };
}

function withoutSupplied(filing: Fields, { field, value, isRange }: SuppliedValue): Fields {
  const path = isRange ? `ranges.${field}` : (knownField(field)?.makes ?? field);
  // A carrier's name or group is one part of the list, and the rest of it was filed.
  if (path === "emissions") return filing;
  // A value is supplied to each row that lacks it, so other carriers may have filed their own.
  const emissions = (filing.emissions as Fields[] | undefined)?.map((carrier) =>
    String(carrier[path]) === value ? without(carrier, [path]) : carrier,
  );
  return without({ ...filing, emissions }, path.split("."));
}

/** The filing less all that was supplied for it, or was made from what was supplied. */
export function asFiled(filing: Fields, supplied: readonly SuppliedValue[]): Fields {
  return supplied.reduce(withoutSupplied, filing);
}

export function SuppliedTable({ supplied }: { supplied: readonly SuppliedValue[] }): VNode {
  const rows = supplied.map((each) => [
    fieldTitle(each.field),
    plain(suppliedValueName(each)),
    capitalised(supplierName(each)),
  ]);
  return <Table heads={["Quantity", "Taken as", "Supplied by"]} rows={rows} />;
}
