// F5 on a job deck stops at a card of the program inside it.

import { type Scenario, program } from "../scenario";

const SOURCE = program(
  ["77  N PIC 99."],
  [
    "    ACCEPT N.",
    "    DISPLAY 'GOT ' N.",
    "    ACCEPT N FROM CONSOLE.",
    "    DISPLAY 'THEN ' N.",
  ],
);

export const scenario: Scenario = {
  opens: "PAYROLL.cbl",
  files: {
    "COUNT.jcl": `// JOB COUNT\n// OPTION LINK,NOLIST\n// EXEC FCOBOL\n${SOURCE}/*\n// EXEC LNKEDT\n// EXEC\n42\n/*\n/&\n`,
  },
  steps: {
    async "F5 stops at a breakpoint in the deck"(editor) {
      await editor.open("COUNT.jcl");
      await editor.goTo(13, 12);
      await editor.press("F9");
      await editor.group.locator(".codicon-debug-breakpoint").waitFor();
      await editor.press("F5");
      await editor.line("N = 42").waitFor();
      await editor.screenshot("debug-deck");
    },

    async "the operator replies in the debug console"(editor) {
      const console = editor.page.locator(".repl");
      await editor.press("F5");
      await console.getByText("waits for input").waitFor();
      await console.locator(".repl-input-wrapper").click();
      await editor.type("17");
      await editor.press("Enter");
      await console.getByText("THEN 17").waitFor();
    },
  },
};
