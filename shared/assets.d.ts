/** Files that the bundler takes in: as text, and as a data URL. */
declare module '*?raw' {
  const text: string;
  export default text;
}

declare module '*&inline' {
  const url: string;
  export default url;
}
