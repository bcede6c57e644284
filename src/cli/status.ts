export const Status = { Done: 0, Finding: 1, Failed: 2 } as const;
