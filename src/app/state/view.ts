import { create } from "zustand";
import { USUAL_VIEW, type View } from "../../engraving/view.ts";

export const useView = create<View>(() => USUAL_VIEW);
