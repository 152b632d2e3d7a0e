import type { MountedFeed } from '../feed/feed';
import { phiOf } from '../geometry/curve';
import { depthAt, spacingAt, type Strip, stripAt, type Surface, type Vector } from '../geometry/surface';
import { gaussChebyshev, gaussLegendre } from '../numeric/quadrature';

/** All that physical optics needs: a surface, a feed in place, and the wavelength in metres. */
export interface Antenna {
  surface: Surface;
  mount: MountedFeed;
  wavelength: number;
}

/** `count` strips at the Gauss nodes that suit the rim, each with its share dφ of the span. */
export function gaussStrips(surface: Surface, count: number): { strips: Strip[]; weights: Float64Array } {
  const { nodes, weights } = surface.rim === 'elliptical' ? gaussChebyshev(count) : gaussLegendre(count);
  const { curve } = surface;
  const strips: Strip[] = [];
  const shares = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    strips.push(stripAt(surface, phiOf(curve, nodes[i])));
    shares[i] = (weights[i] * (curve.phi2 - curve.phi1)) / 2;
  }
  return { strips, weights: shares };
}

const ludwig = new Float64Array(4);
const field = new Float64Array(6);

/** The feed's field towards a unit vector, into `field` as Re and Im of x, y and z. All in the antenna's frame. */
function feedField(mount: MountedFeed, cosTilt: number, sinTilt: number, dx: number, y: number, dz: number): void {
  const x = dz * cosTilt - dx * sinTilt;
  const z = -dx * cosTilt - dz * sinTilt;
  mount.feed.field(x, y, z, ludwig);
  // Ludwig's third basis has no limit straight behind the feed; the floor picks one.
  const bend = 1 / Math.max(1 + z, 1e-12);
  for (let part = 0; part < 2; part++) {
    const along = x * ludwig[part] + y * ludwig[2 + part];
    const up = ludwig[part] - x * along * bend;
    field[part] = along * cosTilt - up * sinTilt;
    field[2 + part] = ludwig[2 + part] - y * along * bend;
    field[4 + part] = along * sinTilt + up * cosTilt;
  }
}

/** The feed's directivity towards the unit vector (x, y, z) of the antenna's frame. */
export function feedGain(mount: MountedFeed, x: number, y: number, z: number): number {
  feedField(mount, Math.cos(mount.tilt), Math.sin(mount.tilt), x, y, z);
  return ludwig[0] ** 2 + ludwig[1] ** 2 + ludwig[2] ** 2 + ludwig[3] ** 2;
}

/** The feed's own far field in each direction: six numbers each, Re and Im of x, y and z, with phase about the origin. */
export function directField({ mount, wavelength }: Antenna, directions: readonly Vector[]): Float64Array {
  const out = new Float64Array(6 * directions.length);
  const [px, py, pz] = mount.position;
  const [cosTilt, sinTilt] = [Math.cos(mount.tilt), Math.sin(mount.tilt)];
  directions.forEach(([x, y, z], i) => {
    feedField(mount, cosTilt, sinTilt, x, y, z);
    const phase = ((2 * Math.PI) / wavelength) * (px * x + py * y + pz * z);
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    for (let c = 0; c < 6; c += 2) {
      out[6 * i + c] = field[c] * cos - field[c + 1] * sin;
      out[6 * i + c + 1] = field[c] * sin + field[c + 1] * cos;
    }
  });
  return out;
}

/**
 * The current J = 2 n × H along one strip, at y = fraction × half-width, scaled so that the far field is
 * ∫∫ (its part across the direction ô) · exp(jk(r·ô − |r|)) dφ dy. With the fast phase exp(−jk|r|) left out, it is smooth.
 * Writes six numbers a point into `out`: Re and Im of x, y and z.
 */
export function stripCurrents(antenna: Antenna, strip: Strip, fractions: Float64Array, out: Float64Array): void {
  const { mount, wavelength } = antenna;
  const px = mount.position[0];
  const py = mount.position[1];
  const pz = mount.position[2];
  const displaced = px !== 0 || py !== 0 || pz !== 0;
  const cosTilt = Math.cos(mount.tilt);
  const sinTilt = Math.sin(mount.tilt);
  for (let i = 0; i < fractions.length; i++) {
    const y = fractions[i] * strip.halfWidth;
    const depth = depthAt(strip, y);
    const x = strip.x + depth * strip.cosTheta;
    const z = strip.z + depth * strip.sinTheta;
    const fromOrigin = strip.rho + depth;
    const distance = Math.sqrt((x - px) * (x - px) + (y - py) * (y - py) + (z - pz) * (z - pz));
    const inverse = 1 / distance;
    const rx = (x - px) * inverse;
    const ry = (y - py) * inverse;
    const rz = (z - pz) * inverse;
    feedField(mount, cosTilt, sinTilt, rx, ry, rz);

    // The normal times the area element, with the spherical wave's 1/distance and the radiation integral's 1/λ.
    const scale = (strip.rho * spacingAt(strip, y) * inverse) / (2 * strip.focalLength * wavelength);
    const nx = (fromOrigin * strip.cosTheta - x) * scale;
    const ny = -y * scale;
    const nz = (fromOrigin * strip.sinTheta - z) * scale;

    // The radiation integral's −j, turned by the extra path from a displaced feed.
    const lag = ((2 * Math.PI) / wavelength) * (distance - fromOrigin);
    const turnRe = displaced ? -Math.sin(lag) : 0;
    const turnIm = displaced ? -Math.cos(lag) : -1;

    // n × (r̂ × E) = r̂ (n·E) − E (n·r̂)
    const normalRe = nx * field[0] + ny * field[2] + nz * field[4];
    const normalIm = nx * field[1] + ny * field[3] + nz * field[5];
    const facing = nx * rx + ny * ry + nz * rz;
    for (let c = 0; c < 6; c += 2) {
      const ray = c === 0 ? rx : c === 2 ? ry : rz;
      const re = ray * normalRe - field[c] * facing;
      const im = ray * normalIm - field[c + 1] * facing;
      out[6 * i + c] = re * turnRe - im * turnIm;
      out[6 * i + c + 1] = re * turnIm + im * turnRe;
    }
  }
}
