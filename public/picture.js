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

/** @param {SVGSVGElement} diagram */
function standalone(diagram) {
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
  });
  const { width, height } = diagram.viewBox.baseVal;
  whole.setAttribute("width", String(width * SCALE));
  whole.setAttribute("height", String(height * SCALE));
  whole.setAttribute(
    "style",
    "font-family:'Source Sans 3',Calibri,'Liberation Sans',Arial,sans-serif",
  );
  const paper = getComputedStyle(diagram).getPropertyValue("--paper");
  whole.insertAdjacentHTML("afterbegin", `<rect width="100%" height="100%" fill="${paper}"/>`);
  return new XMLSerializer().serializeToString(whole);
}

/**
 * The picture, as a data URL.
 * @param {SVGSVGElement} diagram
 * @param {"svg" | "png"} kind
 */
export async function draw(diagram, kind) {
  // A message that is still moving would be caught halfway.
  diagram.classList.add("still");
  const svg = `data:image/svg+xml,${encodeURIComponent(standalone(diagram))}`;
  diagram.classList.remove("still");
  if (kind === "svg") return svg;
  const image = Object.assign(new Image(), { src: svg });
  await image.decode();
  const { width, height } = diagram.viewBox.baseVal;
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
