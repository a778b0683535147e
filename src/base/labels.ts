/** A column of ids or categories: row i holds `labels[codes[i]]`. Ten million rows cost 40 MB, not ten million strings. */
export interface LabelColumn {
  codes: Uint32Array;
  labels: string[];
}
