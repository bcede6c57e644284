import type { Rule } from "../rule.js";

export const invalidWorkflow: Rule = {
  name: "invalid-workflow",
  severity: "warning",
  summary: "A workflow is not valid YAML, or a declared step is in no workflow.",
  needsWholeProject: true,
  run: ({ runs }) => runs().faults.map((fault) => ({ ...fault, package: undefined })),
};
