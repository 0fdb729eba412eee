// A hover may show cards, or code that starts in column 1. The grammar for cards would take the
// start of such code for a sequence number, so it is given a language of its own.

const BLOCK = /^(`{3,})cobol\n([^]*?)\n\1$/gm;
const CARD = /^(?:[\d ]{6}[ */Dd-]|[\d ]{0,6}$|[\d ]{0,5}\t)/;

export function markFragments(markdown: string): string {
  return markdown.replace(BLOCK, (block, fence: string, code: string) =>
    code.split("\n").every((line) => CARD.test(line))
      ? block
      : `${fence}cobol-fragment\n${code}\n${fence}`,
  );
}
