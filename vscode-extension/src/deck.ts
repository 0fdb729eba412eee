// Tells the COBOL cards of a job deck by their look, for keys that cannot wait for the server.

const OPENS = /^\/\/ +EXEC +(PGM=)?FCOB|^\/\/COB\w*\.SYSIN +DD|^\s+(CATALS|BKEND) +C\./i;
const CLOSES = /^\/[/*&+]|^\s+CATAL[SRP] /i;
const HEADER = /^[^/*].{5} +(ID|IDENTIFICATION) +DIVISION/i;
const AMONG_COBOL = /^\* \$\$|^\s+BKEND\b/i;

/** For each line, whether it has the areas of a COBOL card. */
export function cobolCards(lines: string[]): boolean[] {
  let isWithin = false;
  return lines.map((line) => {
    const opens = OPENS.test(line);
    isWithin = opens || HEADER.test(line) || (isWithin && !CLOSES.test(line));
    return isWithin && !opens && !AMONG_COBOL.test(line);
  });
}
