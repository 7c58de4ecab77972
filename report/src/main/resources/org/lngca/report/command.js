/* global page, byId, clock */
/* exported command */

/** Composes the command that removes some sources. */
const command = (() => {
  "use strict";

  const served = location.protocol !== "file:";

  function quoted(word) {
    return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
  }

  const asPath = (name) => name.replace(/^-/, "./-");

  /**
   * The page holds no paths, but an opened file knows where it lies. One that is served knows only
   * its place below the server's folder, which the reader can correct.
   */
  function ownFolder() {
    const { pathname, host } = new URL("group" in page ? ".." : ".", location.href);
    const path = decodeURIComponent(pathname).replace(/\/$/, "");
    return served ? path.slice(1) || "." : (host && `//${host}`) + path.replace(/^\/(?=\w:)/, "");
  }

  function cleanedName(input) {
    const [, stem, extension] = /^(.*?)(?:\.([^.]*))?(?:\.gz)?$/i.exec(input);
    if (/^(nii|hdr|img)$/i.test(extension)) {
      return `${stem}-clean.nii.gz`;
    }
    const kept = /^(csv|tsv|txt|npy|mat|edf|bdf|set|fif|vhdr|wav)$/i.test(extension);
    // MNE tells raw data from epochs by the end of the name.
    const [, start, kind] = /^(.*?)([-_](?:raw|epo|meg|eeg))?$/i.exec(stem);
    return /^fif$/i.test(extension) ? `${start}-clean${kind ?? ""}.fif` : `${stem}-clean.${kept ? extension : "csv"}`;
  }

  /** Shows the command for these sources, counted from 1. Joined files have one each. */
  function show(numbers) {
    const line = (before, out) =>
      `lngca clean ${[asPath(byId("folder").value), ...before, "--remove", numbers.join(","), "--out", out].map(quoted).join(" ")}`;
    const lines = "group" in page
      ? [line([], "cleaned")]
      : clock.names.map((name) => line([asPath(name), ...JSON.parse(page.reading)], cleanedName(asPath(name))));
    byId("command").textContent = lines.join("\n");
    byId("copy").textContent = "Copy";
  }

  if (byId("clean")) {
    byId("folder").value = ownFolder();
    byId("folder").parentElement.hidden = !served;
    byId("copy").addEventListener("click", ({ target }) => {
      getSelection().selectAllChildren(byId("command"));
      target.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
    });
  }
  return { show };
})();
