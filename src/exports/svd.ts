export { type RankOptions, nullSpace, pinv, rank } from '../verbs/svd/rank.js';
export { type SingularValueOptions, type SvdOptions, type SvdResult, svd, svdvals } from '../verbs/svd/svd.js';
