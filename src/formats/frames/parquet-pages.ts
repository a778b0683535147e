import { crc32 } from "node:zlib";
import type { AsyncBuffer, ColumnMetaData } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { InputError } from "../../base/errors.js";
import { formatBytes, MAX_DOCUMENT_BYTES } from "../files/limits.js";

/**
 * Checks the sizes, counts and checksums of the pages of one column in one row group. The library trusts them all, and
 * so would run on for ever, or out of memory, in a damaged file.
 */
export async function checkPages(file: AsyncBuffer, chunk: ColumnMetaData, rowCount: number): Promise<void> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const length = Number(chunk.total_compressed_size);
  if (!(start >= 0 && length >= 0 && start + length <= file.byteLength)) throw new Error("it points beyond its end");
  const reader = {
    view: new DataView(await file.slice(start, start + Math.min(length, MAX_DOCUMENT_BYTES))),
    offset: 0,
  };
  const expected = chunk.path_in_schema.length === 1 ? rowCount : Number(chunk.num_values);
  let found = 0;
  while (found < expected) {
    const page = parquetHeader(reader);
    if (Math.max(length, page.uncompressed_page_size) > MAX_DOCUMENT_BYTES) {
      const problem = `One column of a row group takes over ${formatBytes(MAX_DOCUMENT_BYTES)}.`;
      throw new InputError(problem, "Save it with smaller row groups.");
    }
    const count = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
    const dictionarySize = page.dictionary_page_header?.num_values ?? 0;
    const nullCount = page.data_page_header_v2?.num_nulls ?? 0;
    const sizes = [
      page.compressed_page_size,
      page.uncompressed_page_size,
      count - nullCount,
      nullCount,
      dictionarySize,
    ];
    if (!sizes.every((size) => size >= 0) || dictionarySize > 8 * page.uncompressed_page_size)
      throw new Error("the header of a page makes no sense");
    const content = new Uint8Array(reader.view.buffer, reader.offset, page.compressed_page_size);
    if (page.crc !== undefined && crc32(content) !== page.crc >>> 0) throw new Error("the checksum of a page is wrong");
    reader.offset += content.length;
    found += count;
  }
  if (found !== expected) throw new Error("its counts of rows disagree");
}
