import { InputError } from "../../base/errors.js";
import { listOf } from "../../base/text.js";
import { linkPings, loggedGears } from "../../vms/logbook/link-pings.js";
import { cleanLogbook } from "../../vms/logbook/trip-log.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { readEflalo } from "./eflalo.js";
import { PINGS } from "./kinds.js";
import { isEflalo, SPECIES_OPTION } from "./logbook.js";

export default defineStep({
  summary:
    "Links each ping to its trip and line in an EFLALO logbook, which give it a gear. Any other logbook is passed over.",
  inputs: { pings: PINGS },
  options: {
    file: option.files({ help: "The logbook, in the EFLALO format." }),
    species: SPECIES_OPTION,
    forIces: option.switch({
      help: "Insists on EFLALO, and sets aside the lines without the country, length or métier that the ICES tables need.",
    }),
    input: option.text({ help: "The file's name in --column and the other reading flags.", default: "logbook" }),
  },
  output: PINGS,
  async run({ pings }, { file, species, forIces, input: name }, own) {
    const context = { ...own, name };
    if (!forIces && !(await isEflalo(file, context))) return { value: pings };
    const { input, lines, chosen } = await readEflalo(file, { species, forIces, pings }, context);
    // Repeats and each day's main gear are judged on the whole catch, whichever species is mapped.
    const log = cleanLogbook(lines, { forIces });
    if (log.trips.length === 0) {
      // Its catch can still be shared by day.
      if (!forIces) return { value: pings };
      const problem = `No line of the logbook can be used: ${listOf([...new Set(log.faults.values())])}.`;
      throw new InputError(problem, 'See how it is read with "towpath inspect".', input.placeOf(0));
    }
    const linked = {
      ...pings,
      tripLog: { ...log, lines: { ...lines, ...chosen } },
      logbookLine: linkPings(pings, log),
      placeOfLine: input.placeOf,
    };
    const gear = pings.gear ?? (input.columns.gear && loggedGears(linked));
    return { value: forIces ? linked : { ...linked, gear }, rows: [input.rows], rejected: input.rejected };
  },
});
