package finitefield

// ReconstructKernel is described in package gf2.
type ReconstructKernel[B any] = func(c []B, roots int, points, values, ignored []B) (rank int, ok bool)

// Reconstruction returns the back end's kernel that finds a θ-polynomial from its damaged values, or nil if it has
// none. The kernel needs θ to be a ↦ a².
func (x *Extension[B]) Reconstruction() ReconstructKernel[B] {
	backend, ok := x.Backend.(interface{ Reconstruction() ReconstructKernel[B] })
	if !ok || len(x.field.twists) < 2 || x.field.twists[1] != 1 {
		return nil
	}
	return backend.Reconstruction()
}
