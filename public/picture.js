// A diagram of the page as an SVG or PNG file that stands alone. It is fetched on first use.

/** The styles that a diagram takes from the page's sheets. */
const STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "font-style",
  "text-anchor",
  "font-size",
  "font-weight",
  "paint-order",
];
const PAGE_ONLY = ["class", "role", "tabindex", "data-is", "data-of", "data-lit", "data-tip"];
/** Pixels of a picture for each unit of the diagram. */
const SCALE = 4;
/** The widest that a picture prints, in pixels at 96 to the inch: the 17 cm of a line of A4. */
const WIDEST = 642;

/** The longest side and the largest area of a canvas that every browser allows, in pixels. */
const MOST_SIDE = 16384;
const MOST_AREA = 4096 * 4096;

/** The room round a diagram. Its credit stands in it. */
const MARGIN = 12;

/** The page's text face as a rule that needs no other file, since the layout counts on its widths. */
async function fontRule() {
  const rules = [...document.styleSheets].flatMap((sheet) =>
    sheet.href ? [] : [...sheet.cssRules],
  );
  const face = rules.find((rule) => rule instanceof CSSFontFaceRule);
  let address = /url\("(.*?)"\)/.exec(face?.cssText ?? "")?.[1] ?? "";
  if (!address.startsWith("data:")) {
    const response = await fetch(address).catch(() => null);
    if (!response?.ok) return "";
    const bytes = new Uint8Array(await response.arrayBuffer());
    address = `data:font/woff2;base64,${btoa(String.fromCharCode(...bytes))}`;
  }
  return `@font-face{font-family:'Explorer Sans';font-weight:400 700;src:url(${address})}`;
}

/**
 * A mixed colour is computed as `color(srgb …)`, which drawing programs drop.
 * @param {string} value
 */
function portable(value) {
  const parts = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(value)?.slice(1);
  return parts ? `rgb(${parts.map((part) => Math.round(255 * Number(part))).join(", ")})` : value;
}

/**
 * @param {SVGSVGElement} source
 * @param {string} credit
 */
async function standalone(source, credit) {
  // A copy off stage takes the light colours, and no state of the pointer.
  const place = Object.assign(document.createElement("div"), {
    className: "offstage",
    inert: true,
  });
  const diagram = place.appendChild(/** @type {SVGSVGElement} */ (source.cloneNode(true)));
  document.body.append(place);
  const whole = /** @type {SVGSVGElement} */ (diagram.cloneNode(true));
  const copies = whole.querySelectorAll("*");
  diagram.querySelectorAll("*").forEach((original, index) => {
    const [copy, style] = [copies[index], getComputedStyle(original)];
    // Drawing programs read the attribute, where many ignore the style.
    if (style.transform.startsWith("matrix")) copy.setAttribute("transform", style.transform);
    copy.setAttribute(
      "style",
      STYLES.map((name) => `${name}:${portable(style.getPropertyValue(name))};`).join(""),
    );
    for (const name of PAGE_ONLY) copy.removeAttribute(name);
    // A plot's strips are there to be clicked, and one of them is outlined as selected.
    if (original.matches(".choice")) copy.remove();
  });
  const [quiet, paper] = ["--quiet", "--paper"].map((name) =>
    getComputedStyle(place).getPropertyValue(name),
  );
  place.remove();
  const { width: across, height: down } = diagram.viewBox.baseVal;
  const [width, height] = [across + 2 * MARGIN, down + 2 * MARGIN];
  const content = document.createElementNS(diagram.namespaceURI, "g");
  content.setAttribute("transform", `translate(${MARGIN} ${MARGIN})`);
  content.append(...whole.childNodes);
  whole.append(content);
  whole.insertAdjacentHTML(
    "beforeend",
    `<text x="${width - 2}" y="${height - 3}" text-anchor="end" font-size="7" fill="${quiet}">${credit}</text>`,
  );
  whole.setAttribute("viewBox", `0 0 ${width} ${height}`);
  // Whole pixels change the proportions a little, which must not leave a clear edge.
  whole.setAttribute("preserveAspectRatio", "none");
  const shrink = Math.min(1, WIDEST / width);
  whole.setAttribute("width", (width * shrink).toFixed(0));
  whole.setAttribute("height", (height * shrink).toFixed(0));
  whole.setAttribute(
    "style",
    "font-family:'Explorer Sans','Source Sans 3',Calibri,'Liberation Sans',Arial,sans-serif",
  );

  whole.insertAdjacentHTML(
    "afterbegin",
    `<style>${await fontRule()}</style><rect width="100%" height="100%" fill="${paper}"/>`,
  );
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
  const text = typeof source === "string" ? source : await standalone(source, credit);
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
