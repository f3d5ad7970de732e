/** The build loads an SVG file as its text, and gathers imported CSS into page.css. */
declare module '*.svg' {
  const text: string;
  export default text;
}

declare module '*.css';
