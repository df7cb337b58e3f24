import { workerData } from "node:worker_threads";
import { runSlice } from "../../functions/engine/studies/slice.ts";
import { answerParts } from "../parallel.ts";

answerParts((index) => runSlice(workerData, index));
