// The server has one token type for all keywords, which would paint over the grammar's verbs,
// usages and constants.

const FIELDS = 5;

/** The protocol's encoding of tokens, without those of one type. */
export function withoutType(data: Uint32Array, type: number): Uint32Array {
  const kept: number[] = [];
  let [lines, characters] = [0, 0];
  for (let at = 0; at < data.length; at += FIELDS) {
    const [down = 0, right = 0, length = 0, own = 0, modifiers = 0] = data.subarray(
      at,
      at + FIELDS,
    );
    [lines, characters] = [lines + down, down > 0 ? right : characters + right];
    if (own === type) continue;
    kept.push(lines, characters, length, own, modifiers);
    [lines, characters] = [0, 0];
  }
  return Uint32Array.from(kept);
}
