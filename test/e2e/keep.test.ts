import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import {
  documentName,
  editorText,
  expectOptimum,
  expectSaved,
  expectText,
  paste,
  shareLink,
  showEditor,
  slider,
  typeAtEnd,
} from "./actions.ts";
import { button, choose, describeInBrowser, expectVerdict, openFile, openPage } from "./harness.ts";
import { hyperbola } from "./problems.ts";

const FROZEN = JSON.parse(readFileSync(new URL("../fixtures/page/stored-v1.json", import.meta.url), "utf8"));

async function openWithWork(options = {}) {
  const page = await openPage(options);
  await openFile(page, "mine.dat-s", hyperbola());
  await expectOptimum(page, 6);
  return page;
}

async function recent(page) {
  await button(page, "Recent").click();
  await page.locator(".recent-item").first().waitFor();
  return page.locator(".recent-item");
}

describeInBrowser("keeping work", () => {
  it("brings back the text, the graph and the options after a reload", async () => {
    const page = await openPage();
    await openFile(page, "path.rudy", "3 2\n1 2 4\n2 3 5\n");
    await expectVerdict(page, /Best cut found\s+9\b/);
    await paste(page, hyperbola(7));
    await slider(page, "Tolerance").fill("-8");
    await expectOptimum(page, 14);
    await expectSaved(page);
    await page.reload();
    await expectOptimum(page, 14);
    expect(await slider(page, "Tolerance").getAttribute("aria-valuetext")).toBe("1e-8");
    await page.getByRole("radio", { name: "Graph" }).click();
    await expectVerdict(page, /Best cut found\s+9\b/);
  });

  it("opens what the first release stored", async () => {
    const page = await openWithWork();
    await expectSaved(page);
    await page.evaluate(async ({ place, records }) => {
      const request = indexedDB.open("sdp-workbench");
      await new Promise((resolve) => request.addEventListener("success", resolve));
      const transaction = request.result.transaction("documents", "readwrite");
      for (const [key, record] of Object.entries(records))
        transaction.objectStore("documents").put(record, key);
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
      sessionStorage.setItem("sdp-workbench.place", JSON.stringify(place));
    }, FROZEN);
    await page.reload();
    await expectOptimum(page, 8);
    expect(await slider(page, "Trust radius").getAttribute("aria-valuetext")).toBe("30");
    await page.getByRole("radio", { name: "Graph" }).click();
    await expectVerdict(page, /Best independent set found\s+2\b/);
  });

  it("finds an example of the first release that has since become a model", async () => {
    const page = await openPage();
    await expectVerdict(page, "Optimal");
    const place = { ...FROZEN.place, graph: { example: "petersen" }, sdpa: { example: "truss" } };
    await page.evaluate((text) => sessionStorage.setItem("sdp-workbench.place", text), JSON.stringify(place));
    await page.reload();
    await expectOptimum(page, 36);
    expect(await documentName(page).inputValue()).toBe("Truss design");
  });

  it("gives back work that an example replaced, at once or from Recent", async () => {
    const page = await openWithWork();
    await choose(page, "Examples", "A linear program");
    await expectOptimum(page, -12);
    await (await recent(page)).filter({ hasText: "mine.dat-s" }).click();
    await expectOptimum(page, 6);
    await choose(page, "Examples", "A linear program");
    await button(page, "Go back").click();
    await expectOptimum(page, 6);
    expect(await documentName(page).inputValue()).toBe("mine.dat-s");
  });

  it("undoes the opening of a graph", async () => {
    const page = await openPage();
    await choose(page, "Examples", "5-cycle");
    await expectVerdict(page, "2.236");
    await page.keyboard.press("ControlOrMeta+Z");
    await expectVerdict(page, "Optimal", "12.5");
  });

  it("undoes a paste over all, and the opening of a text, back to the document with its name", async () => {
    const page = await openWithWork();
    const expectDocument = async (name, optimum) => {
      await expectOptimum(page, optimum);
      expect(await documentName(page).inputValue()).toBe(name);
    };
    await paste(page, hyperbola(7));
    await expectDocument("Untitled problem", 14);
    await page.keyboard.press("ControlOrMeta+Z");
    await expectDocument("mine.dat-s", 6);
    await openFile(page, "other.dat-s", hyperbola(4).replaceAll("\n", "\r\n"));
    await expectDocument("other.dat-s", 8);
    await page.keyboard.press("ControlOrMeta+Z");
    await expectDocument("mine.dat-s", 6);
    await page.keyboard.press("ControlOrMeta+Shift+Z");
    await expectDocument("other.dat-s", 8);
  });

  it("says when another tab has deleted the document, and saves it again on request", async () => {
    const first = await openWithWork();
    await expectSaved(first);
    const second = await first.context().newPage();
    await second.goto(first.url());
    await button(second, "New").click();
    await recent(second);
    await button(second, "Delete mine.dat-s").click();
    await button(second, "Delete for good").click();
    await first.bringToFront();
    await first.locator('.document-name [data-state="not saved"]').waitFor();
    await button(first, "Save it again").click();
    await expectSaved(first);
    await first.reload();
    await expectOptimum(first, 6);
  });

  it("keeps both versions when two tabs edit one document", async () => {
    const first = await openWithWork();
    await expectSaved(first);
    const second = await first.context().newPage();
    await second.goto(first.url());
    for (const [page, entry, optimum] of [
      [second, "0 1 1 1 1", 7],
      [first, "0 1 1 1 2", 8],
    ]) {
      await page.bringToFront();
      await showEditor(page);
      await typeAtEnd(page, entry);
      await expectOptimum(page, optimum);
      await expectSaved(page);
    }
    await Promise.all([first.reload(), second.reload()]);
    await expectOptimum(first, 8);
    await expectOptimum(second, 7);
    expect(await (await recent(first)).count()).toBe(2);
  });

  const refusals = {
    full: () => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("No room", "QuotaExceededError");
      };
    },
    blocked: () => {
      const get = () => {
        throw new DOMException("Denied", "SecurityError");
      };
      for (const name of ["indexedDB", "localStorage", "sessionStorage"])
        Object.defineProperty(window, name, { get });
    },
  };
  it.each(["full", "blocked"])(
    "says when storage is %s, and still loses nothing while open",
    async (state) => {
      const page = await openWithWork({ prepare: refusals[state] });
      await expectText(page.getByRole("alert").filter({ hasText: "storage" }), `storage is ${state}`);
      await choose(page, "Examples", "A linear program");
      await (await recent(page)).filter({ hasText: "not saved" }).click();
      await expectOptimum(page, 6);
    },
  );
});

describeInBrowser("share links", () => {
  it("carry the problem and options, and leave the opener's work and options as they were", async () => {
    const sender = await openPage();
    await openFile(sender, "theirs.dat-s", hyperbola(9));
    await slider(sender, "Trust radius").fill("1");
    await expectOptimum(sender, 18);
    const link = await shareLink(sender);

    const opener = await openWithWork({ url: sender.url() });
    await expectSaved(opener);
    await slider(opener, "Tolerance").fill("-8");
    await opener.goto("about:blank");
    await opener.goto(link);
    await expectOptimum(opener, 18);
    const options = () =>
      Promise.all(
        ["Trust radius", "Tolerance"].map((name) => slider(opener, name).getAttribute("aria-valuetext")),
      );
    expect(await options()).toEqual(["10", "1e-7"]);
    await expectSaved(opener);
    await opener.reload();
    await expectOptimum(opener, 18);
    expect(await options()).toEqual(["10", "1e-7"]);
    expect(opener.url()).toBe(sender.url());
    await (await recent(opener)).filter({ hasText: "mine.dat-s" }).click();
    await expectOptimum(opener, 6);
    expect(await options()).toEqual(["100", "1e-8"]);
  });

  it("harm nothing when damaged or oversized", async () => {
    const page = await openWithWork();
    const bomb = gzipSync(Buffer.alloc(2e8, " ")).toString("base64url");
    const links = {
      "damaged or was cut short": FROZEN.links.sdpa.slice(0, -20),
      "more than a link may": `#v1=${bomb}`,
      "newer release": "#v2=abc",
    };
    for (const [message, hash] of Object.entries(links)) {
      await page.goto(page.url() + hash);
      await page.getByRole("alert").filter({ hasText: message }).waitFor();
    }
    await expectOptimum(page, 6);
    await showEditor(page);
    expect(await editorText(page)).toContain("0 1 1 2 3");
  });
});
