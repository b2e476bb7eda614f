/** The 'lower', 'upper' or 'unit-lower' triangle of a reference matrix. */
export function triangleOf(a, triangle) {
  const plane = (values, one) =>
    values?.map((x, k) => {
      const below = Math.floor(k / a.cols) - (k % a.cols);
      if (below === 0) return triangle === 'unit-lower' ? one : x;
      return below > 0 === (triangle !== 'upper') ? x : 0;
    }) ?? null;
  return { ...a, re: plane(a.re, 1), im: plane(a.im, 0) };
}
