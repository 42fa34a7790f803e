// Where the tests find the page. The sub-path shows that dist/ does not depend on being the root.
export const address = new URL(`http://127.0.0.1:${process.env.HSA_PORT ?? 4173}/some/path/`);
