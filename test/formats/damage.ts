import fc from "fast-check";

const insertion = fc.string({ unit: fc.constantFrom(..."0123456789:/-+.,*$ \nTZNWe°'"), maxLength: 3 });

/** One of some texts, with up to three stretches cut out or replaced. */
export function damaged(...texts: string[]) {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), insertion), { maxLength: 3 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([text, list]) =>
    list.reduce((current, [place, length, inserted]) => {
      const at = place % (current.length + 1);
      return current.slice(0, at) + inserted + current.slice(at + length);
    }, text),
  );
}

/** Some bytes with up to three of them changed, and perhaps cut short. */
export function damagedBytes(bytes: Uint8Array) {
  const place = fc.noBias(fc.nat(bytes.length - 1));
  const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
  return fc.tuple(edits, fc.option(place, { freq: 2 })).map(([list, end]) => {
    const changed = Uint8Array.from(bytes);
    for (const [at, byte] of list) changed[at] = byte;
    return changed.subarray(0, end ?? bytes.length);
  });
}
