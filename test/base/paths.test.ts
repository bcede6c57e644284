import { expect, test } from "vitest";
import { decodeText } from "../../src/base/files/text.js";
import { ancestors, fromPlatformPath, join, normalize, relative } from "../../src/base/paths.js";

test("Windows spellings become one form, and backslashes stay in names elsewhere", () => {
  expect(fromPlatformPath(String.raw`\\?\c:\a\b`, "win32")).toBe("C:/a/b");
  expect(fromPlatformPath(String.raw`\\?\UNC\host\share\a`, "win32")).toBe("//host/share/a");
  expect(fromPlatformPath(String.raw`a\b`, "linux")).toBe(String.raw`a\b`);
});

test("joining leaves `..` alone, and starts anew at an absolute part", () => {
  expect(join("/a", "../b")).toBe("/a/../b");
  expect(join("/a", "/b")).toBe("/b");
  expect(join("C:/a", String.raw`..\b`)).toBe("C:/a/../b");
  expect(join("C:/a", String.raw`d:\b`)).toBe("D:/b");
});

test("no path leads above its root", () => {
  expect(normalize("C:/a/../../b/./c//")).toBe("C:/b/c");
  expect(ancestors("C:/a/b")).toEqual(["C:/a/b", "C:/a", "C:/"]);
  expect(ancestors("//host/share/a")).toEqual(["//host/share/a", "//host/share/"]);
});

test("a relative path does not cross drives", () => {
  expect(relative("C:/a/b", "C:/a/c/d.rs")).toBe("../c/d.rs");
  expect(relative("C:/a", "D:/a/b.rs")).toBe("D:/a/b.rs");
});

test("text that is not UTF-8 is refused with its cause and line", () => {
  expect(() => decodeText(Buffer.from("\ufefffn", "utf16le"), "a.rs")).toThrow(/a.rs:1: .*UTF-16/);
  expect(() => decodeText(Buffer.from("\n// é", "latin1"), "a.rs")).toThrow(/a.rs:2: .*code page/);
});
