export { type ConditionOptions, cond } from '../verbs/svd/cond.js';
export { norm } from '../verbs/svd/norm.js';
export { type RankOptions, nullSpace, pinv, rank } from '../verbs/svd/rank.js';
export { type SingularValueOptions, type SvdOptions, type SvdResult, svd, svdvals } from '../verbs/svd/svd.js';
