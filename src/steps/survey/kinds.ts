import type { Estimate } from "../../base/estimate.js";
import type { SurveyData } from "../../survey/analyse-survey.js";
import type { Design } from "../../survey/strata.js";
import { kind } from "../step.js";

export interface ReadSurvey extends SurveyData {
  /** Empty if the catches name none. */
  species: string;
  /** Of the catches: "kg" or "individuals", unless the user chose another column. */
  unit: string;
  /** The agency's standard tow, in m². */
  usualTowArea?: number;
  /** The log was taken from a table that holds only this species, and so may lack the hauls that caught none. */
  mayLackZeros: boolean;
}

export const SURVEY_HAULS = kind<ReadSurvey>("survey hauls");
export const SURVEY_DESIGN = kind<Design>("survey design");
export const GEAR_EFFICIENCY = kind<Estimate>("gear efficiency");
