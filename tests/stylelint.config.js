export default {
  extends: "stylelint-config-recommended",
  // Rules are grouped by what they style, and the same tag is styled in many unrelated places.
  rules: { "no-descending-specificity": null },
};
