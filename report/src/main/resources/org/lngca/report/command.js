/* exported command */

/** Composes the command that removes some sources. */
const command = (() => {
  "use strict";

  const page = document.body.dataset;

  function quoted(word) {
    return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
  }

  /** The page holds no paths, but an opened file knows where it lies. */
  function resultFolder() {
    if (location.protocol !== "file:") {
      return "RESULT";
    }
    return decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=\w:)/, "");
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

  /** Shows the command for these sources, counted from 1. */
  function show(numbers) {
    const input = page.input.replace(/^-/, "./-");
    const words = [resultFolder(), input, ...JSON.parse(page.reading), "--remove", numbers.join(","), "--out", cleanedName(input)];
    document.getElementById("command").textContent = `lngca clean ${words.map(quoted).join(" ")}`;
    document.getElementById("copy").textContent = "Copy";
  }

  document.getElementById("copy")?.addEventListener("click", ({ target }) => {
    getSelection().selectAllChildren(document.getElementById("command"));
    target.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
  });
  return { show };
})();
