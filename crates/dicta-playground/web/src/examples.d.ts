// The bundler turns these files into strings.

declare module "*.hs" {
  const text: string;
  export default text;
}
