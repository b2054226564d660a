import { commands, fails } from '../support/cases'

commands(
  [
    [
      `duh mv -y --basename 'file => "old-" + file' Docs/A.txt Docs/Sub/`,
      'Docs/A.txt -> Docs/old-A.txt\nDocs/Sub/ -> Docs/old-Sub\n',
    ],
    [`duh mv -y --basename '\`\${context.stat.size}/\${file}\`' Docs/A.txt`, 'Docs/A.txt -> Docs/3/A.txt\n'],
    [`duh mv -y --basename 'file => file' Docs/Sub/ && duh mv -y --basename --assert file Docs/A.txt`, ''],
    [`duh mv -y --basename 'file => "../" + file' Docs/A.txt`, '', fails(/leads out of it/)],
    [
      `find Docs | duh mv -y --basename 'file => file.toLowerCase()' > /dev/null; find . -type f | sort; duh undo; find . -type f | sort`,
      './docs/a.txt\n./docs/sub/b.txt\n./Docs/A.txt\n./Docs/Sub/B.txt\n',
    ],
  ],
  { 'Docs/A.txt': 'abc', 'Docs/Sub/B.txt': '' },
)
