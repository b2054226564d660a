export { gron, type GronOptions } from './formats/gron/gron'
export { ungron } from './formats/gron/ungron'
export { transform, type Context, type Step, type TransformOptions } from './library/transform'
