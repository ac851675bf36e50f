// The build bundles these as text.

declare module '*.lam' {
  const text: string;
  export default text;
}

declare module '*.hvm4' {
  const text: string;
  export default text;
}

declare module '*.md' {
  const text: string;
  export default text;
}
