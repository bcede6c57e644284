export type * from "../service/editor/model.js";
