import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // The files are joined into one script and share its scope. ESLint sees each alone, so undefined names are left to tsc.
    languageOptions: { sourceType: "script" },
    rules: {
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      eqeqeq: "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-eval": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "The user's text has to stay text." })),
      ],
    },
  },
];
