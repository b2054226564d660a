/** The files of each dialect of INI. A pattern matches the end of a path in lower case. */
export const iniNames = {
  git: /(\.|(^|\/))gitconfig(\.[\w-]+|-\w+)?$|\.(gitmodules|lfsconfig)$|(^|\.|\/)git\/config$/,
  npm: /(\.|^|\/)npmrc$/,
  editorConfig: /\.editorconfig$/,
  python:
    /(^|\/)(setup\.cfg|\.isort\.cfg|\.?(tox|pytest|mypy|alembic)\.ini|\.?pylintrc|\.(flake8|coveragerc|pypirc)|pip\.(conf|ini))$/,
  freedesktop: /\.(desktop|service|socket|timer|mount|automount|slice|target|network|netdev)$/,
  common:
    /\.(ini|repo)$|(^|\/)\.?my\.cnf$|\.ini[.-](dist|example|sample|development|production)$|(^|\/)\.?hgrc$|\.aws\/(config|credentials)$/,
}

export const INI_NAMES = new RegExp(
  Object.values(iniNames)
    .map(({ source }) => source)
    .join('|'),
)
