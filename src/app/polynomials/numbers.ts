export const figure = (value: number, digits = 8): string =>
  String(Number(value.toPrecision(digits))).replaceAll("-", "−");
