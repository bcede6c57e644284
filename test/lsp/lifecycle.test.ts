import { expect, test } from "vitest";
import { startServer } from "./client.js";

test.each([
  ["textDocument/codeLens", { textDocument: { uri: "file:///nowhere/lib.rs" } }],
  ["workspace/symbol", { query: "" }],
  ["everycase/tests", {}],
])("%s is answered only between `initialize` and `shutdown`", async (method, params) => {
  const connection = startServer();
  connection.listen();
  const outcome = () =>
    connection.sendRequest(method, params).then(
      () => "answered",
      ({ code }) => code,
    );
  expect(await outcome()).toBe(-32002);
  await connection.sendRequest("initialize", { processId: null, capabilities: {} });
  expect(await outcome()).toBe("answered");
  await connection.sendRequest("shutdown");
  expect(await outcome()).toBe(-32600);
});
