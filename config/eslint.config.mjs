const browser = `addEventListener atob Blob document getComputedStyle getSelection history Image innerHeight
  innerWidth localStorage location matchMedia Option requestAnimationFrame ResizeObserver scrollBy URL
  URLSearchParams XMLSerializer`.split(/\s+/);

export default [
  {
    languageOptions: {
      sourceType: "script",
      globals: Object.fromEntries(browser.map((name) => [name, "readonly"])),
    },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-shadow": "error",
      "no-undef": "error",
      "no-unreachable": "error",
      "no-unused-vars": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
