window.railkeep = {
  async download(name, stream) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([await stream.arrayBuffer()], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  },

  // An error takes the keyboard to its field; anything else takes it itself.
  reveal(selector) {
    const found = document.querySelector(selector);
    if (!found) return;
    const field = found.closest(".field")?.querySelector("input, select, textarea");
    if (!field) found.tabIndex = -1;
    (field ?? found).focus({ preventScroll: true });
    found.scrollIntoView({ block: found.matches(".problem") ? "center" : "start", inline: "nearest" });
  },

  speak(code) {
    document.documentElement.lang = code;
  },
};

// A file dropped beside its target would replace the page, and with it any unsaved changes.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, event => event.target.type === "file" || event.preventDefault());
}

// A click on a chart's bar goes to the form that acts on it, where the page has one.
addEventListener("click", event => {
  const bar = event.target.closest?.("[data-subject]");
  const field = document.querySelector("input.picked");
  if (!bar || !field) return;
  field.value = bar.dataset.subject;
  field.dispatchEvent(new Event("change", { bubbles: true }));
});

// Several cells from a spreadsheet go to the grid as one block. A single cell is pasted as any text is.
addEventListener("paste", event => {
  const cell = document.activeElement?.closest("[data-cell]");
  const text = event.clipboardData.getData("text/plain");
  if (!cell || !/[\t\r\n]/.test(text.replace(/\r?\n$/, ""))) return;
  event.preventDefault();
  const field = cell.closest(".sheet").querySelector(".pasted");
  // Leaving the cell first sends whatever was being typed in it.
  const focused = document.activeElement;
  focused.blur();
  field.value = `${cell.dataset.cell}\n${text}`;
  field.dispatchEvent(new Event("change", { bubbles: true }));
  focused.focus();
});
