// Text events with which Partsong keeps what MIDI has no event for. Other programs pass over them.

export const OUR_MARK = "Written by Partsong";
export const COMPOSER_MARK = "Composer: ";
export const CHOIR_MARK = "Choir: ";
/** A key signature event knows only major and minor. */
export const KEY_MARK = "Key: ";
export const FERMATA_MARK = "Fermata";
