// The script of a report that has figures but no map.
import { offerToSaveFigures } from "./save.js";

offerToSaveFigures(document);
