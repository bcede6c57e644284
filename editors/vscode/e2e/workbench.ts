// What a user does in VS Code's window, and what they see there. VS Code replaces its elements and moves the
// focus when it likes, so each action is repeated until its effect shows.

import type { Locator, Page } from "playwright-core";
import { until } from "./until.js";

/** Milliseconds for one try. */
const MOMENT = 15_000;

export class Workbench {
  readonly source: Locator;
  readonly expansion: Locator;
  readonly #rows: Locator;
  readonly #quickInput: Locator;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(MOMENT);
    this.source = page.locator('.monaco-editor[data-uri$="/lib.rs"]');
    this.expansion = page.locator('.monaco-editor[data-uri^="everycase-expansion"]');
    this.#rows = page.locator(".test-explorer .monaco-list-row");
    this.#quickInput = page.locator(".quick-input-widget");
  }

  /** A row of the Test Explorer. Its label is `name (arguments) (State), in 5ms`. */
  row(name: string, state?: string, isTimed = false): Locator {
    const having = (test: string, text: string): Locator =>
      this.page.locator(`[aria-label${test}${JSON.stringify(text)}]`);
    const named = this.#rows.and(having("^=", `${name} `));
    return (state ? named.and(having("*=", `(${state})${isTimed ? ", in " : ""}`)) : named).first();
  }

  sees(effect: Locator): Promise<void> {
    return this.#repeat(async () => {}, effect);
  }

  open(name: string): Promise<void> {
    return this.#repeat(() => this.#pick(name, name), this.source);
  }

  command(title: string, effect: Locator): Promise<void> {
    return this.#repeat(() => this.#pick(`>${title}`, title), effect);
  }

  async trustFolder(): Promise<void> {
    const button = (name: RegExp): Locator => this.page.getByRole("button", { name }).first();
    const verdict = this.page.getByText("You trust this folder");
    await this.command("Workspaces: Manage Workspace Trust", button(/^Trust/));
    await this.#repeat(() => button(/^Trust/).click(), verdict);
    await this.#repeat(() => button(/^Close Modal/).click(), verdict, "hidden");
  }

  async goTo(line: number): Promise<void> {
    const goToLine = async (): Promise<void> => {
      await this.#focusSource();
      await this.#ask(`:${line}`);
      await this.#quickInput.getByText(`line ${line}`).first().click();
    };
    await this.#repeat(goToLine, this.page.locator(".statusbar").getByText(`Ln ${line},`));
    await this.#repeat(() => this.#focusSource(), this.source.and(this.page.locator(".focused")));
  }

  async save(): Promise<void> {
    await this.#repeat(
      () => this.page.keyboard.press("Control+S"),
      this.page.locator(".tab.dirty"),
      "hidden",
    );
  }

  async addLineAfter(line: number, added: string): Promise<void> {
    await this.goTo(line);
    await this.page.keyboard.press("Control+Enter");
    await this.page.keyboard.insertText(added);
    await this.sees(this.source.filter({ hasText: added.split("\n").at(-1) }));
  }

  hover(line: string, word: string, expected: string): Promise<void> {
    const target = this.source.locator(".view-line", { hasText: line }).getByText(word).last();
    return this.#repeat(() => target.hover(), this.source.locator(".monaco-hover", { hasText: expected }));
  }

  clickLens(title: string, effect: Locator): Promise<void> {
    const click = async (): Promise<void> => {
      // VS Code drops a request for lenses when the editor loses the focus, and asks again when it has it back.
      await this.#focusSource();
      await this.source.locator(".codelens-decoration a").getByText(title).click();
    };
    return this.#repeat(click, effect);
  }

  /** The lens to the right of the one with this title. */
  clickLensAfter(title: string, effect: Locator): Promise<void> {
    const lenses = this.source.locator(".codelens-decoration", { hasText: title });
    return this.#repeat(() => lenses.locator("a").last().click(), effect);
  }

  runRow(name: string, effect: Locator): Promise<void> {
    const click = async (): Promise<void> => {
      await this.row(name).hover();
      await this.row(name).getByLabel("Run Test", { exact: true }).click();
    };
    return this.#repeat(click, effect);
  }

  /** Unfolds the whole Test Explorer, and gives its rows indented. */
  async testTree(): Promise<string[]> {
    const folded = this.#rows.and(this.page.locator('[aria-expanded="false"]'));
    while ((await folded.count()) > 0) await folded.first().locator(".monaco-tl-twistie").click();
    const lines: string[] = [];
    for (const row of await this.#rows.all()) {
      const [index, level, label] = await Promise.all(
        ["data-index", "aria-level", "aria-label"].map((name) => row.getAttribute(name)),
      );
      lines[Number(index)] = " ".repeat(Number(level) - 1) + label?.split(" (")[0];
    }
    return lines;
  }

  #focusSource(): Promise<void> {
    return this.page.locator(".tab").getByText("lib.rs", { exact: true }).click();
  }

  async #ask(query: string): Promise<void> {
    await this.page.keyboard.press("Escape");
    await this.page.keyboard.press("F1");
    await this.#quickInput.locator("input").fill(query);
  }

  async #pick(query: string, label: string): Promise<void> {
    await this.#ask(query);
    await this.#quickInput.locator(".label-name").getByText(label, { exact: true }).first().click();
  }

  async #repeat(action: () => Promise<void>, effect: Locator, state?: "hidden"): Promise<void> {
    await until(`${effect} is ${state ?? "visible"}`, async () => {
      // Else a hover would stay, and cover what is clicked.
      await this.page.mouse.move(0, 0);
      // An earlier try may have taken effect late, and so taken away what is clicked.
      const [acted] = await Promise.allSettled([action()]);
      await effect
        .first()
        .waitFor({ state })
        .catch((error: unknown) => Promise.reject(acted.status === "rejected" ? acted.reason : error));
      return true;
    });
  }
}
