import { commands, fails } from '../../support/cases'

/** A TIFF structure with a make, and an Exif part that holds a time and a fraction. `gap` bytes come first. */
function tiff(time, gap = 0) {
  const words = (...numbers) => Buffer.from(numbers.map(n => n.toString(16).padStart(8, '0')).join(''), 'hex')
  const entry = (tag, type, count, value) => words(tag * 0x10000 + type, count, value)
  const directory = (...entries) => Buffer.concat([Buffer.from([0, entries.length]), ...entries, words(0)])
  const start = 8 + gap
  return Buffer.concat([
    words(0x4d4d002a, start),
    Buffer.alloc(gap),
    directory(entry(0x10f, 2, 4, 0x41636d00), entry(0x8769, 4, 1, start + 30)),
    directory(entry(0x829d, 5, 1, start + 60), entry(0x9003, 2, 20, start + 68)),
    words(28, 10),
    Buffer.from(`${time}\0`),
  ])
}

function jpeg(time) {
  const tags = Buffer.concat([Buffer.from('Exif\0\0'), tiff(time)])
  return Buffer.concat([Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, tags.length + 2]), tags, Buffer.from([0xff, 0xd9])])
}

const time = '2024:05:06 23:08:09'
const tags = '{"Make":"Acm","FNumber":2.8,"DateTimeOriginal":"2024-05-06T23:08:09"}\n'

commands(
  [
    [`TZ=Asia/Tokyo duh -n -c 'exif("a.jpg")'`, tags],
    [`duh -n -c 'exif("late.tif")'`, tags],
    [`duh -n -c '["notes.jpg", "empty.jpg", "."].map(exif)'`, '[{},{},{}]\n'],
    [`duh -n 'exif("gone.jpg")'`, '', fails(/exif cannot read gone.jpg: .*--basename/)],
    [
      `duh mv -y 'file => exif(file).DateTimeOriginal?.slice(0, 10).concat("/", file)' *.jpg`,
      'a.jpg -> 2024-05-06/a.jpg\n',
    ],
  ],
  {
    'a.jpg': jpeg(time),
    'unset.jpg': jpeg('0000:00:00 00:00:00'),
    'late.tif': tiff(time, 1_100_000),
    'notes.jpg': 'no picture',
    'empty.jpg': '',
  },
)
