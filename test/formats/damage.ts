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
