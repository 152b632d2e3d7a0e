import type { Vector } from '../geometry/surface';

/** A feed's far field at one frequency, in its own frame: z is the axis, x is up in the elevation plane, y is across. */
export interface Feed {
  /**
   * Writes the field towards the unit vector (x, y, z) into `out` as Ludwig-3 components: Re Eₓ, Im Eₓ, Re Eᵧ, Im Eᵧ.
   * Time goes as exp(jωt). The field is scaled to the radiated power, so |E|² is the directivity.
   */
  field(x: number, y: number, z: number, out: Float64Array): void;
  /** Set only where the field is purely this Ludwig-3 component, and even in y. PO then sums half the surface. */
  symmetry?: 'horizontal' | 'vertical';
}

/** A feed in place. `tilt` is the φ of its axis in radians; `position` is its phase centre in metres. */
export interface MountedFeed {
  feed: Feed;
  tilt: number;
  position: Vector;
}
