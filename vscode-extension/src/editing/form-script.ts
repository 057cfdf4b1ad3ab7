import type { ElementValue, FixedElement, FixedField } from "./requests";

/** Runs in the form's page, which gets this function's source and nothing else of the extension. */
export function drawForm(host: { postMessage(message: ElementValue | "ready"): void }): void {
  const main = add(document.body, "main");
  const footer = add(document.body, "footer");
  let drawnLayout = "";
  let cells: ((element: FixedElement) => void)[] = [];

  window.addEventListener("message", ({ data: fields }: MessageEvent<FixedField[]>) => {
    // Drawing again would take away the focus, so it is done only for other elements.
    const layout = JSON.stringify(
      fields.map((field) => ({ ...field, elements: field.elements.map(({ name }) => name) })),
    );
    if (layout !== drawnLayout) {
      drawnLayout = layout;
      draw(fields);
    }
    fields.flatMap(({ elements }) => elements).forEach((element, index) => cells[index]?.(element));
  });
  host.postMessage("ready");

  function draw(fields: FixedField[]): void {
    const focused = document.activeElement?.id;
    main.replaceChildren();
    footer.textContent = fields.length
      ? "Type a code, or choose it by name. A blank is \\."
      : "Put the cursor in a record that has a leader, 006, 007 or 008.";
    cells = fields.flatMap(({ line, title, problem, elements }) => {
      const section = add(main, "section");
      add(section, "h2").textContent = title;
      const grid = add(section, problem ? "p" : "div");
      grid.textContent = problem;
      grid.className = problem ? "" : "grid";
      return elements.map((element) => drawCell(grid, line, element));
    });
    if (document.hasFocus()) {
      (document.getElementById(focused ?? "") ?? main.querySelector("input"))?.focus();
    }
  }

  /** Gives the function that shows the element's value. */
  function drawCell(grid: HTMLElement, line: number, element: FixedElement) {
    const { place, name, width } = element;
    const cell = add(grid, "div");
    const label = add(cell, "label");
    const input = add(cell, "input");
    const select = add(cell, "select");
    let isBeingTyped = false;
    let listed = "";
    cell.className = "element";
    // The lists are narrow, so the footer has the meaning in full.
    const explain = () => {
      footer.textContent = `${place} ${name}: ${select.title || input.value}. ${element.about}`;
    };
    cell.addEventListener("focusin", explain);
    label.textContent = element.label;
    label.title = input.ariaLabel = `${place} ${name}`;
    label.htmlFor = input.id = `${line} ${place}`;
    input.maxLength = width;
    input.spellcheck = false;
    input.style.setProperty("--width", String(width));
    input.addEventListener("focus", () => input.select());
    input.addEventListener("input", () => (isBeingTyped = true));
    input.addEventListener("change", () => {
      isBeingTyped = false;
      host.postMessage({ line, place, value: input.value });
    });
    select.id = `${input.id} by name`;
    select.ariaLabel = `${name}, by name`;
    select.hidden = element.options.length === 0;
    // Tab goes from code to code, and Alt+Down opens the names.
    select.tabIndex = -1;
    input.addEventListener("keydown", ({ altKey, key }) => {
      if (altKey && key === "ArrowDown" && !select.hidden) {
        select.focus();
        select.showPicker();
      }
    });
    select.addEventListener("change", () => {
      host.postMessage({ line, place, value: select.value });
      input.focus();
    });

    return ({ value, meaning, options, several }: FixedElement): void => {
      if (!isBeingTyped && input.value !== value) {
        input.value = value;
        if (document.activeElement === input) {
          input.select();
        }
      }
      cell.classList.toggle("unknown", meaning.includes("Not a defined value"));
      select.title = meaning;
      if (cell.contains(document.activeElement)) {
        explain();
      }
      if (listed !== value + JSON.stringify(options)) {
        listed = value + JSON.stringify(options);
        const present = new Option(meaning, value);
        present.hidden = true;
        const named = options.map((option) => {
          const tick = several && option.chosen ? " ✓" : "";
          return new Option(`${option.meaning} (${option.code})${tick}`, option.value);
        });
        select.replaceChildren(present, ...named);
      }
      select.selectedIndex = 0;
    };
  }

  function add<Name extends keyof HTMLElementTagNameMap>(parent: HTMLElement, name: Name) {
    return parent.appendChild(document.createElement(name));
  }
}
