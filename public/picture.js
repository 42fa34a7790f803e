// A diagram of the page as an SVG or PNG file that stands alone. It is fetched on first use.

/** The styles that a diagram takes from the page's sheets. */
const STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "opacity",
  "font-size",
  "font-weight",
  "paint-order",
];
const PAGE_ONLY = ["class", "role", "tabindex", "data-is", "data-of", "data-lit", "data-tip"];
/** Pixels of a picture for each unit of the diagram. */
const SCALE = 4;
/** The longest side and the largest area of a canvas that every browser allows, in pixels. */
const MOST_SIDE = 16384;
const MOST_AREA = 4096 * 4096;

/** The height of the strip under a diagram for each of its legend and its credit. */
const STRIP = 14;

/**
 * The legend that stands under the network on the page, and the credit.
 * @param {SVGSVGElement} diagram
 * @param {string} credit
 */
function footer(diagram, credit) {
  const { width, height } = diagram.viewBox.baseVal;
  const colour = (/** @type {string} */ name) => getComputedStyle(diagram).getPropertyValue(name);
  const swatches = [...(diagram.closest(".network")?.querySelectorAll(".swatch") ?? [])];
  const legend = swatches.map((swatch, index) => {
    const ink = getComputedStyle(swatch).color;
    const sample = swatch.matches(".collusion")
      ? `<path d="M0 -4h11" stroke="${ink}" stroke-width="2" stroke-dasharray="1.5 2"/>`
      : `<rect y="-9" width="11" height="10" rx="2" stroke="${ink}" fill="${swatch.matches(".key") ? colour("--key-fill") : ink}"/>`;
    return `<g transform="translate(${4 + 52 * index} ${height + 11})">${sample}<text x="15" font-size="11" fill="${ink}">${swatch.textContent}</text></g>`;
  });
  const bottom = height + (legend.length > 0 ? 2 * STRIP : STRIP);
  const line = `<text x="${width - 2}" y="${bottom - 3}" text-anchor="end" font-size="7" fill="${colour("--quiet")}">${credit}</text>`;
  return { markup: legend.join("") + line, bottom };
}

/**
 * @param {SVGSVGElement} diagram
 * @param {string} credit
 */
function standalone(diagram, credit) {
  // A message that is still moving would be caught halfway.
  diagram.classList.add("still");
  const whole = /** @type {SVGSVGElement} */ (diagram.cloneNode(true));
  const copies = whole.querySelectorAll("*");
  diagram.querySelectorAll("*").forEach((original, index) => {
    const [copy, style] = [copies[index], getComputedStyle(original)];
    // Drawing programs read the attribute, where many ignore the style.
    if (style.transform.startsWith("matrix")) copy.setAttribute("transform", style.transform);
    copy.setAttribute(
      "style",
      STYLES.map((name) => `${name}:${style.getPropertyValue(name)};`).join(""),
    );
    for (const name of PAGE_ONLY) copy.removeAttribute(name);
    // A plot's strips are there to be clicked, and one of them is outlined as selected.
    if (original.matches(".choice")) copy.remove();
  });
  diagram.classList.remove("still");
  const [{ width }, { markup, bottom: height }] = [
    diagram.viewBox.baseVal,
    footer(diagram, credit),
  ];
  whole.insertAdjacentHTML("beforeend", markup);
  whole.setAttribute("viewBox", `0 0 ${width} ${height}`);
  whole.setAttribute("width", String(width * SCALE));
  whole.setAttribute("height", String(height * SCALE));
  whole.setAttribute(
    "style",
    "font-family:'Source Sans 3',Calibri,'Liberation Sans',Arial,sans-serif",
  );
  const paper = getComputedStyle(diagram).getPropertyValue("--paper");
  whole.insertAdjacentHTML("afterbegin", `<rect width="100%" height="100%" fill="${paper}"/>`);
  // A name may have characters that XML does not allow.
  const forbidden = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
  return new XMLSerializer().serializeToString(whole).replace(forbidden, "\ufffd");
}

/**
 * The picture, as a data URL.
 * @param {SVGSVGElement | string} source A diagram of the page, or the text of an SVG file.
 * @param {"svg" | "png"} kind
 * @param {string} credit
 */
export async function draw(source, kind, credit) {
  const text = typeof source === "string" ? source : standalone(source, credit);
  const svg = `data:image/svg+xml,${encodeURIComponent(text)}`;
  if (kind === "svg") return svg;
  const image = Object.assign(new Image(), { src: svg });
  await image.decode();
  const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(text) ?? []).slice(1).map(Number);
  const scale = Math.min(
    SCALE,
    MOST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_AREA / (width * height)),
  );
  const size = { width: Math.floor(width * scale), height: Math.floor(height * scale) };
  const canvas = Object.assign(document.createElement("canvas"), size);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("no canvas of this size");
  context.drawImage(image, 0, 0, size.width, size.height);
  const png = canvas.toDataURL();
  // A canvas that gets no memory stays transparent or gives "data:,", and throws nothing.
  const opacity = context.getImageData(size.width / 2, size.height / 2, 1, 1).data[3];
  if (opacity === 0 || !png.startsWith("data:image/png")) throw new Error("the picture is empty");
  return png;
}
