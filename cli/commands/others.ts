import type { Command } from "commander";
import { addArea } from "./area.ts";
import { addDerive } from "./derive.ts";
import { addPlan } from "./plan.ts";
import { addRules } from "./rules.ts";
import { addService } from "./service.ts";
import { addStudy } from "./study.ts";
import { addTemplate } from "./template.ts";

/** Every command but `check`. */
export function addOthers(program: Command): void {
  for (const add of [addTemplate, addPlan, addArea, addDerive, addStudy, addRules, addService]) add(program);
}
