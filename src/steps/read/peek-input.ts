import { findFiles } from "../../formats/files/find-files.js";
import { choosePart, sourceParts } from "../../formats/table/open-source.js";
import { planFields } from "../../formats/table/plan-fields.js";
import type { ReadOptions, Roles } from "../../formats/table/schema.js";

/** What the header of an input's first file says, for a step that must know it in order to choose its roles. */
export async function peekInput<R extends Roles>(
  paths: string[],
  roles: R,
  options: ReadOptions,
): Promise<{ file: string; layout?: string; headers: { [Name in keyof R]?: string } }> {
  const encoding = options.encoding ?? options.shared?.encoding;
  // The reading itself gives the warnings.
  const [file] = await findFiles(paths, { ...options, encoding }, () => {});
  const { matcher, fields } = await choosePart(file, await sourceParts(file, roles, options), options, (source) =>
    planFields(source, roles, options, ""),
  );
  const headers = Object.fromEntries([...fields].map(([name, { title }]) => [name, title]));
  return { file: file.name, layout: matcher.layout?.name, headers: headers as { [Name in keyof R]?: string } };
}
