### Brazilian Portuguese. A language model made this translation, and no native speaker has checked it.

## Every page

title-with-problem = Problema: { $title }
skip-to-content = Pular para o conteúdo
menu = Menu
language = Idioma:
help = Ajuda
sign-in = Entrar
sign-out = Sair
none = não há
cancel = Cancelar
continue = Continuar
save = Salvar
remove = Remover
name = Nome
email-address = E-mail
password = Senha
passkey = Chave de acesso
device = { $browser } no { $system }
unknown-device = Dispositivo desconhecido
your-account = Sua conta
back-to-account = Voltar para sua conta
back-to-sign-in = Voltar para o login
go-to-sign-in = Ir para o login
use-another-account = Usar outra conta
delete-for-good = Excluir definitivamente
menu-overview = Visão geral
menu-users = Usuários
menu-invitations = Convites
menu-apps = Apps
menu-keys = Chaves
menu-audit = Auditoria
menu-settings = Configurações
menu-account = Conta
menu-profile = Perfil
menu-security = Segurança
menu-devices = Dispositivos
menu-admin = Admin
copied = Copiado.
copy-refused = Seu navegador não permite isso. O texto está selecionado para você copiar.
copy = Copiar
reference = Referência: { $id }

## Signing in and out

sign-in-to = Entrar em { $app }
method-password = senha
method-magic_link = link por e-mail
method-oidc = provedor de identidade
method-passkey = chave de acesso
method-totp = app autenticador
or = ou
passkey-not-added = Nenhuma chave de acesso foi adicionada. Tente novamente ou escolha outra forma.
passkey-not-used = Nenhuma chave de acesso foi usada. Tente novamente ou escolha outra forma.
passkey-on-device = Este dispositivo já tem uma chave de acesso para sua conta.
service-unreachable = O serviço não está respondendo. Verifique sua conexão e tente novamente.
sign-out-effect = Você sairá deste serviço e de todos os apps que acessou por meio dele neste navegador. Seus outros dispositivos continuam conectados.
sign-out-title = Sair?
send-link = Receber um link
link-on-its-way = Se { $address } puder entrar aqui, um link está a caminho. Abra-o ou digite o código do e-mail.
code = Código
send-again = Reenviar
use-another-address = Usar outro e-mail
signing-in-as = Você está entrando como { $address }.
not-your-address = Não é seu e-mail? Feche esta página.
link-spent = Um link funciona só uma vez e por pouco tempo. Este já foi usado, expirou ou não foi copiado por inteiro.
link-resend-offer = Podemos enviar um novo para { $address }.
send-new-link = Enviar novo link
get-new-link = Obter novo link
check-mail = Confira seu e-mail
link-spent-title = Este link não funciona mais
confirm-sign-in = Confirmar login
use-password = Usar senha
username-or-address = Usuário ou e-mail
forgot-password = Esqueceu a senha?
register = Criar uma conta
admin-sign-in = Login de admin
loop-cause = Você já entrou aqui, mas o app não detecta isso e continua mandando você de volta.
loop-advice = Permita os cookies dele. Se não resolver, peça a quem o administra para verificar se o host dele está dentro de { $setting }.
try-again = Tentar novamente
loop-title = O app não reconhece você

## Passwords

username = Nome de usuário
username-rule = De 3 a 50 caracteres, sem @.
password-rule = Pelo menos 8 caracteres.
register-button = Criar conta
reset-for = Isto vale para a conta { $name }. Todas as sessões dela serão encerradas.
reset-by-mail = Enviaremos por e-mail um link para você escolher uma nova senha.
send-reset-link = Receber link de redefinição
reset-without-address = Se sua conta não tem e-mail, peça a um admin um link ou token de redefinição.
use-reset-token = Usar um token de um admin
reset-by-admin = Peça um token de redefinição a um admin. Se sua conta tem e-mail, você também pode entrar por link.
reset-token = Token de redefinição
new-password = Nova senha
totp-code = Código do seu app autenticador
use-recovery-code-instead = Usar um código de recuperação
recovery-code = Código de recuperação
set-password-button = Definir senha
reset-title = Defina uma nova senha
other-sessions-end = Suas outras sessões serão encerradas.
set-password = Definir uma senha
change-your-password = Altere sua senha
current-password = Senha atual
change-password = Alterar senha
set-password-without-old = Definir uma nova sem a atual
no-password = Você não tem senha e pode entrar sem ela.

## The account page

last-used = Último uso em { $time }
not-used-yet = Ainda não usada
this-session = sessão atual
session-origin = Login { $how } a partir de { $ip }
api-key-expires = Expira em { $time }
api-key-lasts = Não expira
api-key-made = Criada em { $time }
admin-api = API de administração
sessions = Sessões
sessions-about = Estas sessões estão abertas na sua conta. Encerre as que você não reconhecer.
sign-out-everywhere = Sair de todas as sessões
end-session = Encerrar
tag-admin = admin
you-sign-in-by = Você entra com: { $methods }
change-address = Alterar e-mail
your-groups = Seus grupos
your-name = Seu nome
save-name = Salvar nome
add-an-address = Adicionar um e-mail
add-address-about = Assim você pode entrar por link, sem precisar lembrar de uma senha.
your-password = Sua senha
change-address-about = Enviaremos um link para o novo endereço. Nada muda até você abri-lo; depois, avisamos o endereço antigo.
new-address = Novo e-mail
change-your-address = Altere seu e-mail
confirm-address-change = { $address } passará a ser o e-mail da sua conta. O antigo não servirá mais para entrar nela.
confirm-address-add = O e-mail { $address } será adicionado à sua conta para você poder entrar por link.
sign-in-first-with-old = Primeiro, entre na conta que fez o pedido, com o e-mail antigo. Depois você voltará para cá.
sign-in-first = Primeiro, entre na conta que fez o pedido. Depois você voltará para cá.
add-address = Adicionar e-mail
signed-in-to-another = Você está em uma conta diferente da que fez o pedido.
confirm-address = Confirme seu e-mail
leave = Encerrar conta
leave-about = Exclua sua conta e os dados armazenados sobre você.
delete-my-account = Excluir minha conta
delete-account-warning = A conta { $name } será excluída e as sessões dela serão encerradas. Os apps não reconhecerão mais você. Não é possível desfazer.
delete-account-title = Excluir sua conta?
your-apps = Seus apps
app-needs-factor = exige um segundo fator
app-has-consent = Desconectado, mas pode conectar você sem perguntar
connected-apps = Apps que usam sua conta
what-app-may-do = O que ele pode fazer
revoke-access = Revogar acesso

## API keys

api-keys-paused = As chaves de API estão desativadas, então estas não funcionam por enquanto.
api-keys-about = Uma chave permite que um script aja em seu nome, com um único cabeçalho e sem login.
api-keys = Chaves de API
make-api-key = Criar uma chave de API
api-key-shown-once = Esta chave dá acesso a { $target } em seu nome. Ela só é exibida agora: copie-a e proteja-a como uma senha.
never = Nunca
in-a-year = Em um ano
in-days = Em { $days } dias
no-key-target = Não há nada que uma chave sua possa acessar.
api-key-warning = Quem tiver a chave poderá agir em seu nome, apenas no lugar que você escolher. Ela continua funcionando depois que você sai.
api-key-name-hint = Para que ela serve, como “backup noturno”.
api-key-target = Dá acesso a
choose-one = Escolha uma opção
api-key-expiry = Expira
make-the-key = Criar a chave
key-needs-factor = Uma chave para { $targets } exige um segundo fator. Primeiro, adicione uma chave de acesso ou um app autenticador à sua conta.
the-key = A chave
api-key-example = Para testar, com a chave na variável API_KEY
new-api-key = Sua nova chave de API
remove-api-key-warning = A chave “{ $name }” ({ $opens }) deixará de funcionar imediatamente em todos os scripts que a usam.
remove-api-key-title = Remover esta chave de API?

## Invitations

invitation-accept-about = Ao aceitar, você entrará como { $address }.
invitation-accept = Aceitar e entrar
invitation-spent = Ele já foi aceito, substituído ou cancelado, ou expirou.
invitation-spent-advice = Se você já o aceitou, entre com seu e-mail. Caso contrário, peça um novo.
invitation-spent-title = Este convite não é mais válido
invitation-title = Você recebeu um convite

## Signing in through a provider

continue-with = Continuar com { $provider }

## Passkeys and second factors

passkeys = Chaves de acesso
passkeys-about = Com uma chave de acesso, você entra com a digital, o rosto ou o bloqueio de tela, sem esperar por e-mail.
cannot-add-passkey = Este navegador não pode adicionar uma chave de acesso aqui.
add-passkey-needs-scripts = Para adicionar uma chave de acesso, permita scripts neste site.
passkey-synced = sincronizada
passkey-added-at = Adicionada em { $time }
rename = Renomear
add-passkey = Adicionar chave de acesso
use-passkey = Usar chave de acesso
rename-passkey = Renomear a chave de acesso
remove-passkey-warning = A chave de acesso “{ $name }” não servirá mais para entrar.
remove-passkey-title = Remover esta chave de acesso?
factor-asked = A conta { $name } pede um segundo fator.
confirm = Confirmar
cannot-use-passkey = Este navegador não pode usar sua chave de acesso aqui.
use-passkey-needs-scripts = Para usar sua chave de acesso, permita scripts neste site.
use-recovery-code = Usar um código de recuperação
use-this-code = Usar este código
recovery-codes-lost = Se você também os perdeu, um admin pode remover seus segundos fatores.
enrol-about = Sua conta precisa de uma segunda forma de confirmar que é você. Adicione uma agora para continuar.
enrol-passkey-about = Com ela, você entra com a digital, o rosto ou o bloqueio de tela.
totp = App autenticador
enrol-totp-about = Ele mostra no seu celular um código que você digita ao entrar.
add-totp = Adicionar app autenticador
recovery-codes = Códigos de recuperação
recovery-codes-left = { $count ->
    [0] Não resta nenhum.
    [one] Resta { $count }.
   *[other] Restam { $count }.
  } Se você perder sua chave de acesso ou seu app, cada código permite entrar uma vez.
get-new-codes = Gerar novos códigos
totp-scan = Leia este código com um app autenticador.
totp-qr = QR code da chave abaixo
totp-open = Abrir em um app neste dispositivo
totp-type-key = Ou digite esta chave no app:
totp-first-code = Código do app
totp-switch-on = Ativar
tag-on = ativado
totp-is-on = O código dele é pedido ao entrar, a menos que você use uma chave de acesso.
move-totp = Trocar de app
remove-totp = Remover o app
totp-about = Um app no seu celular mostra um código que você digita ao entrar. Assim, só seu e-mail ou sua senha não bastam mais para acessar esta conta.
recovery-codes-about = Se você perder sua chave de acesso ou seu app autenticador, use um destes códigos no lugar. Cada um funciona uma vez. Eles só são exibidos agora, então guarde-os em um lugar seguro.
download = Baixar
save-recovery-codes = Salve seus códigos de recuperação
recovery-file-heading = Códigos de recuperação de { $brand } ({ $url }). Cada um funciona uma vez.
replace-codes-warning = Você receberá dez códigos novos, e os antigos deixarão de funcionar.
replace-codes = Substituir os códigos
replace-codes-title = Substituir seus códigos de recuperação?
remove-totp-warning = O código dele não será mais pedido ao entrar.
remove-totp-title = Remover seu app autenticador?
ask-factor-title = Confirme que é você
enrol-title = Adicione um segundo fator

## Signing in to an app by OpenID Connect

device-check-code = Continue apenas se foi você quem iniciou isto, em um dispositivo que mostra este código:
device-warning = Se alguém enviou o link ou o código para você, escolha “Negar”. Caso contrário, essa pessoa entraria na sua conta em { $app }.
signed-in-as = Você entrou como { $name }.
app-will-be-able = { $app } poderá:
consent-returns-to = Em seguida, levaremos você para { $place }.
allow = Permitir
deny = Negar
consent-revocable = Você pode revogar o acesso do app a qualquer momento, na página da sua conta.
device-allowed = Você entrou em { $app } no dispositivo. Pode fechar esta página.
device-denied = Nada foi compartilhado com { $app }. Você pode fechar esta página.
device-type-code = Digite o código exibido no seu dispositivo ou programa.
device-title = Conectar um dispositivo
device-connected = O dispositivo está conectado
device-not-connected = O dispositivo não está conectado
program-on-device = um programa neste dispositivo
device-consent-title = Conectar um dispositivo a { $app }?
consent-title = Entrar em { $app }?
other-account-title = { $app } espera outra conta
app-fault-title = Não é possível entrar neste app
back-to-app = Voltar para { $app }

## Mail

mail-help = Ajuda: { $url }
mail-code-lead = Ou digite este código no dispositivo em que você pediu o link:
mail-link-subject = Seu link de acesso
mail-link-lead = Abra este link para entrar em { $brand }. Ele funciona uma vez e vale por { $lifetime }.
mail-link-closing = Se você não fez este pedido, ignore este e-mail. Nunca repasse o link nem o código a ninguém.
mail-reset-subject = Redefina sua senha
mail-reset-lead = Abra este link para escolher uma nova senha para { $brand }. Ele funciona uma vez e vale por { $lifetime }.
mail-reset-action = Escolher nova senha
mail-reset-closing = Se você não fez este pedido, ignore este e-mail: sua senha continua a mesma. Nunca repasse o link a ninguém.
mail-invitation-subject = Você recebeu um convite para { $brand }
mail-invitation-lead = { $inviter } convidou você para { $brand }. Abra este link para aceitar. Ele funciona uma vez e vale por { $lifetime }.
mail-invitation-action = Aceitar o convite
mail-invitation-closing = Se você não conhece quem enviou, ignore este e-mail. Nunca repasse o link a ninguém.
mail-address-subject = Confirme seu e-mail
mail-address-change-lead = Entre em { $brand } e abra este link para tornar este o e-mail da sua conta. Ele vale por { $lifetime }.
mail-address-add-lead = Entre em { $brand } e abra este link para adicionar este e-mail à sua conta. Ele vale por { $lifetime }.
mail-address-action = Confirmar e-mail
mail-address-closing = Se você não fez este pedido, ignore este e-mail. Nunca repasse o link a ninguém.
mail-trial-subject = E-mail de teste de { $brand }
mail-trial-lead = Este é um e-mail de teste de { $brand }. Se ele está na sua caixa de entrada, e não no spam, o envio funciona.
mail-trial-action = Abrir { $brand }
mail-trial-closing = Você não precisa fazer nada.

## Mail that tells of a change to an account

mail-password_set-subject = Sua senha foi alterada
mail-password_set-lead = A senha da sua conta foi definida ou alterada.
mail-password_removed-subject = Sua senha foi removida
mail-password_removed-lead = Sua conta veio de outro serviço com uma senha, que foi removida quando o e-mail foi verificado pela primeira vez. Você pode definir uma nova.
mail-address_changed-subject = Seu e-mail foi alterado
mail-address_changed-lead = Sua conta tem um novo e-mail, e o endereço que recebeu esta mensagem não serve mais para entrar nela.
mail-passkey_added-subject = Uma chave de acesso foi adicionada
mail-passkey_added-lead = Uma chave de acesso foi adicionada à sua conta.
mail-passkey_removed-subject = Uma chave de acesso foi removida
mail-passkey_removed-lead = Uma chave de acesso foi removida da sua conta.
mail-totp_added-subject = Um app autenticador foi adicionado
mail-totp_added-lead = Um app autenticador foi adicionado à sua conta.
mail-totp_removed-subject = Seu app autenticador foi removido
mail-totp_removed-lead = O app autenticador foi removido da sua conta.
mail-factors_removed-subject = Seus segundos fatores foram removidos
mail-factors_removed-lead = Todas as chaves de acesso, apps autenticadores e códigos de recuperação foram removidos da sua conta.
mail-recovery_codes_replaced-subject = Seus códigos de recuperação foram substituídos
mail-recovery_codes_replaced-lead = Sua conta tem novos códigos de recuperação, e os antigos não funcionam mais.
mail-recovery_code_used-subject = Um código de recuperação foi usado
mail-recovery_code_used-lead = Um dos códigos de recuperação da sua conta foi usado.
mail-api_key_added-subject = Uma chave de API foi adicionada
mail-api_key_added-lead = Uma chave de API foi adicionada à sua conta. Ela permite que um programa aja em seu nome.
mail-api_key_removed-subject = Uma chave de API foi removida
mail-api_key_removed-lead = Uma chave de API foi removida da sua conta.
mail-too_many_codes-subject = Alguém está tentando adivinhar seus códigos
mail-too_many_codes-lead = Dez códigos incorretos do seu app autenticador foram digitados em uma hora. Quem os digitou tem acesso à sua senha, ao seu e-mail ou a uma das suas sessões.
mail-done-by-admin = Isso foi feito em { $time }, por um admin.
mail-done-from = Isso foi feito em { $time }, usando { $device }, no endereço IP { $ip }.
mail-unknown-device = um navegador ou programa desconhecido
mail-notice-action = Revisar sua conta
mail-notice-closing = Se você não esperava por isso, avise imediatamente quem administra { $brand }.

## The admin console: overview

chart-successes = Com sucesso
chart-failures = Com falha
chart-title = Logins por dia
chart-description = Logins e falhas em cada um dos últimos { $days } dias. Os números vêm a seguir.
chart-figures = Os números
chart-day = Dia (UTC)
tag-fatal = crítico
tag-warning = aviso
sign-ins-today = Logins hoje
failures-today = Falhas hoje
health = Status
instance-summary = Versão { $version }, no ar desde { $since }.
health-checked = Verificado em { $time }.
check-again = Verificar de novo
health-running = As verificações estão aguardando outro servidor. Recarregue esta página em alguns segundos.
health-fine = Nenhum problema.
health-passed = O que está em ordem
mail = E-mail
waiting = Na fila
longest-wait = Maior espera
given-up = Descartados em 7 dias
last-error = Último erro
send-test-mail = Enviar e-mail de teste
calls = Webhooks e logouts
calls-waiting = { $count } na fila
calls-given-up = { $count ->
    [0] nenhum descartado
    [one] { $count } descartado
   *[other] { $count } descartados
  } em 7 dias
test-mail-failed = O e-mail de teste não foi enviado: { $reason } { $remedy }

## The admin console: users

groups = Grupos
second-factors = Segundos fatores
last-sign-in = Último login
invite-someone = Convidar alguém
name-or-address = Nome ou e-mail
group = Grupo
any = Todos
password-only = Somente senha
search = Buscar
nobody-matches = Nenhum resultado.
user = Usuário
tag-disabled = desativado
next-page = Próxima página
user-count = { $count ->
    [0] { $count } usuários
    [one] { $count } usuário
   *[other] { NUMBER($count, useGrouping: "auto") } usuários
  }
user-count-estimate = Cerca de { NUMBER($count, useGrouping: "auto") } usuários
user-count-matching = { $total }, com { $count } { $count ->
    [0] resultados
    [one] resultado
   *[other] resultados
  }
user-count-many-matching = { $total }, com mais de { $count } resultados
id = ID
external-id = ID antes da importação
address = E-mail
signs-in-by = Entra com
created = Criação
access-to-apps = Acesso a apps
save-groups = Salvar grupos
user-groups-hint = Separe-os com vírgulas. Um nome novo cria um grupo. Os grupos definem quais apps esta pessoa pode acessar, e as alterações valem imediatamente.
names = Nomes
display-name = Nome de exibição
handle = Identificador
handle-hint = O identificador é um nome único para os apps. Uma vez atribuído, nunca passa para outra pessoa.
no-sessions = Esta conta não tem sessões abertas.
no-api-keys = Esta conta não tem chaves de API.
history = Histórico
whole-history = Histórico completo
actions = Ações
make-reset-link = Criar link de redefinição
user-enable = Ativar
user-promote = Tornar admin
user-promote-title = Tornar { $name } admin?
user-promote-warning = { $name } poderá alterar qualquer usuário, app ou chave, e até remover as permissões que você tem.
user-demote = Remover de admin
user-demote-title = Remover as permissões de admin de { $name }?
user-demote-warning = Isso também encerra as sessões de { $name } e invalida os convites e links de redefinição que essa pessoa criou.
user-sign-out = Encerrar sessões
user-sign-out-title = Encerrar as sessões de { $name }?
user-sign-out-warning = Isso desconecta { $name } de todos os dispositivos e apps e remove as chaves de API da conta.
user-second-factors = Remover segundos fatores
user-second-factors-title = Remover os segundos fatores de { $name }?
user-second-factors-warning = Isso remove as chaves de acesso, o app autenticador e os códigos de recuperação de { $name } e encerra as sessões da conta. Confirme que o pedido é mesmo dessa pessoa.
user-disable = Desativar
user-disable-title = Desativar { $name }?
user-disable-warning = Isso encerra todas as sessões de { $name } e remove as chaves de API da conta. A pessoa não poderá entrar até que um admin reative a conta.
user-delete = Excluir
user-delete-title = Excluir { $name }?
user-delete-warning = A conta { $name } será excluída com as sessões, os fatores e as chaves dela. Os apps não a reconhecerão mais. Não é possível desfazer.
the-link = O link
only-the-token = Ou apenas o token, para digitar em { $url }
reset-link-pass-on = Envie este link para { $name } por um meio confiável. Ele só é exibido agora e funciona uma vez, até { $time }.
back-to-users = Voltar para usuários
admin-address-warning = Quem tiver acesso ao novo e-mail poderá entrar como { $name }, sem link de confirmação. O endereço antigo será avisado.
change-the-address = Alterar o e-mail

## The admin console: invitations

invite-about = A pessoa recebe um link que vale por sete dias e funciona mesmo com o cadastro fechado.
invite-existing = Quem já entrou antes não precisa de convite. Altere os grupos da pessoa em { $users }.
invite-groups-hint = Os grupos são opcionais; separe-os com vírgulas. Um nome novo cria um grupo. A pessoa entra neles ao aceitar.
invite-language = Idioma do e-mail
invite-as-admin = Como admin
send-invitation = Enviar convite
open-invitations = Convites pendentes
no-invitations = Nenhum convite pendente.
invitation-summary = Enviado em { $sent } por { $inviter }, válido até { $expiry }
resend = Reenviar
cancel-invitation = Cancelar

## The admin console: apps

no-apps = Ainda não há apps. Adicione um e conecte-o por OpenID Connect ou pelo gateway.
apps-about = O acesso a eles é por OpenID Connect ou pelo gateway.
no-url = sem URL
open-to-all = Aberto a todas as contas
only-for = Somente para
add-app = Adicionar um app
from-settings = das configurações
tag-second-factor = segundo fator
redirect-uris = URIs de redirecionamento
redirect-uris-hint = Onde um login pode terminar, exatamente como o app envia. Separe-as com espaços.
logout-uris = URIs de redirecionamento após o logout
logout-uris-hint = Para onde o app pode enviar as pessoas depois que elas saem. Separe-as com espaços.
backchannel-uri = URI de logout back-channel
backchannel-uri-hint = Onde o app é avisado de que uma sessão terminou.
resources = Recursos
resources-hint = As URLs das APIs para as quais ele pode obter tokens, ou que ele oferece. Separe-as com espaços.
grant-code = Por um login no navegador
grant-refresh = Por um token de atualização
grant-device = Por um código exibido em um dispositivo
grant-own = Para si mesmo, com o próprio segredo
app-name-hint = O que as pessoas veem ao entrar. Sem nome, elas veem o ID.
url = URL
app-url-hint = Onde o app fica, como https://wiki.example.org. Sem ela, os navegadores não passam pelo gateway dele.
app-groups-hint = Membros de qualquer um destes grupos podem entrar. Separe-os com vírgulas.
app-groups-warning = Sem grupos, todas as contas podem entrar.
groups-in-use = Em uso: { $groups }.
app-require-factor = Exigir um segundo fator
app-allow-preflight = Permitir requisições preflight de CORS sem login
openid-connect = OpenID Connect
app-openid-hint = Para um app que cuida do próprio login. Um app atrás do gateway não precisa de nada disso.
app-confidential = Confidencial: roda em um servidor e tem um segredo
app-consent = Pedir consentimento antes do primeiro login
app-consent-hint = Um app que roda nos dispositivos das pessoas não consegue guardar um segredo, e outros programas podem se passar por ele. Nesse caso, peça o consentimento.
app-grants = Como ele pode obter tokens
app-id-hint = Uma palavra curta, como wiki. É o ID do cliente OpenID, e o proxy identifica o app por ele. Não pode ser alterado depois.
add-the-app = Adicionar o app
replace-secret-warning = { $app } receberá um novo segredo. O antigo funciona por mais 24 horas, para você ter tempo de alterar as configurações do app.
revoke-old-secret = Revogar já o segredo antigo, porque ele vazou
replace-secret = Substituir o segredo
secret-to-settings = Coloque estes valores nas configurações de { $app }.
secret-shown-once = O segredo só é exibido agora. Se você o perder, substitua-o.
on-to-app = Ir para o app
group-members = { $group } ({ $count } { $count ->
    [0] membros
    [one] membro
   *[other] membros
  })
app-has-no-url = nenhuma, então os navegadores não podem entrar pelo gateway dele
everyone-may-enter = Todas as contas, porque ele não tem grupos
factor-required = obrigatório
factor-not-required = não exigido por este app
preflights-allowed = permitidas
preflights-stopped = bloqueadas
app-gate-about = Para proteger o app com seu proxy, escolha qual você usa. Cada exemplo supõe que o app está em 127.0.0.1:3000.
app-gate-needs-url = Para proteger o app com seu proxy, informe uma URL para ele.
app-gate-no-recipe = Nenhuma configuração pronta serve neste caso. Faça seu proxy consultar a URL abaixo.
no-secret = nenhum, então é um cliente público e deve usar PKCE
secret-in-settings = definido nas configurações
consent-asked = pedido antes do primeiro login
consent-not-asked = não é pedido
grants = Fluxos permitidos
after-sign-out = Após o logout
backchannel = Logout back-channel
who-may-enter = Quem pode entrar
second-factor = Segundo fator
preflights = Requisições preflight de CORS
app-gate = Gateway do app
recipe-files = Salve junto da configuração do proxy:
app-openid = Como cliente OpenID
secret = Segredo
consent = Consentimento
app-needs-redirect = Para que ele permita login por OpenID Connect, informe uma URI de redirecionamento.
openid-settings = Configurações OpenID do app
change-app = Editar o app
app-read-only = Ele está declarado nas configurações, então aqui é somente leitura. Altere-o lá, em { $setting }.
delete-app = Excluir o app
delete-app-warning = Isso exclui { $name }, com as chaves de API e os tokens dele. Ninguém mais poderá entrar no app nem passar pelo gateway dele.
delete-app-title = Excluir este app?
client-id = ID do cliente
issuer = Emissor
discovery-url = URL de descoberta
scopes = Escopos
new-secret-title = Novo segredo do app
replace-secret-title = Substituir o segredo?
gate-url = A URL que qualquer outro proxy deve consultar a cada requisição
recipe-for = Para { $proxy }

## The admin console: signing keys and settings

role-primary = principal
role-successor = sucessora
role-secondary = secundária
role-expired = expirada
keys-for-tokens = Para tokens de acesso
keys-for-openid = Para apps OpenID
rotation-scheduled = Isso acontecerá automaticamente em { $time }.
rotation-not-scheduled = Nenhuma rotação está agendada.
key-summary = { $algorithm } · impressão digital { $fingerprint } · criada em { $time }
key-verifies-until = verifica até { $time }
rotation = Rotação
rotation-about = A próxima chave assume, e ninguém é desconectado.
rotate-now = Rotacionar agora
key-leaked = Se uma chave vazou
key-leaked-about = Substitua todas as chaves imediatamente. Todas as sessões serão encerradas.
emergency = Rotação de emergência
emergency-warning = Todas as chaves, tokens, sessões e links não usados serão invalidados agora, em todas as instâncias, inclusive os seus. Todo mundo terá que entrar novamente.
emergency-button = Substituir a chave e encerrar todas as sessões
emergency-title = Fazer uma rotação de emergência?
signing-keys = Chaves de assinatura
settings-about = Em vigor nesta instância. Recarregar aplica as chaves marcadas como “dinâmica”; as outras exigem reinicialização.
reload = Recarregar
setting-key = Chave
setting-value = Valor
tag-live = dinâmica
settings-applied = Configurações aplicadas: { $keys }.
settings-unchanged = Configurações recarregadas. Nenhuma chave dinâmica havia mudado.
settings-need-restart = Exigem reinicialização: { $keys }.

## The admin console: the audit trail. $how is one of the how-… texts.

how-magic_link = com um link por e-mail
how-password = com senha
how-passkey = com uma chave de acesso
how-oidc = por um provedor de identidade
how-invitation = com um convite
how-second_factor = com um segundo fator
how-password_reset = ao redefinir a senha
how-offline_access = ao autorizar o app
how-other = por { $method }
someone = Alguém
deleted-user = { $id } (conta excluída)
event-by = por { $actor }
event-signed_in = { $user } entrou { $how }.
event-sign_in_failed = { $user } não conseguiu entrar { $how }.
event-wrong-current-password = { $user } informou uma senha incorreta ao tentar alterar a conta.
event-second_factor_asked = Um segundo fator foi pedido a { $user }.
event-link_not_sent = Nenhum link foi enviado a um endereço sem conta, por causa de { $setting }.
event-signed_out = { $user } saiu.
event-signed-out-everywhere = Todas as sessões de { $user } foram encerradas.
event-refresh_reused = Uma sessão de { $user } foi encerrada porque um token de atualização antigo foi reutilizado.
event-code_reused = Os tokens de { $user } para { $app } foram revogados porque um código foi usado duas vezes.
event-app_entered = { $user } acessou { $app }.
event-app_disconnected = { $user } revogou o acesso de { $app }.
event-user_created = A conta { $user } foi criada.
event-user_changed = A conta { $user } foi alterada.
event-promoted = { $user } passou a ser admin.
event-demoted = { $user } deixou de ser admin.
event-disabled = A conta { $user } foi desativada.
event-enabled = A conta { $user } foi ativada.
event-groups-added = { $user } passou a fazer parte de { $groups }.
event-groups-removed = { $user } deixou de fazer parte de { $groups }.
event-address-proven = { $user } confirmou o e-mail.
event-address-changed = { $user } tem um novo e-mail.
event-names-changed = { $user } tem um novo nome ou identificador.
event-passkey-renamed = { $user } renomeou uma chave de acesso.
event-identity-linked = A conta { $user } foi vinculada a uma conta em { $issuer }.
event-user_deleted = A conta do usuário { $id } foi excluída.
event-users_imported = { $count ->
    [0] Nenhum usuário foi importado.
    [one] Um usuário foi importado.
   *[other] { NUMBER($count, useGrouping: "auto") } usuários foram importados.
  }
event-password_changed = A senha de { $user } foi definida.
event-password_reset_requested = Foi pedida uma redefinição de senha para { $user }.
event-reset-for-nobody = Foi pedida uma redefinição de senha para um nome sem conta.
event-passkey-added = { $user } adicionou uma chave de acesso.
event-totp-added = { $user } adicionou um app autenticador.
event-passkey-removed = { $user } removeu uma chave de acesso.
event-totp-removed = { $user } removeu o app autenticador.
event-factor_removed = Os segundos fatores de { $user } foram removidos.
event-recovery_codes_replaced = { $user } substituiu os códigos de recuperação.
event-recovery_code_used = { $user } usou um código de recuperação.
event-invitation_sent = Um convite foi enviado.
event-invitation-admin = Quem o aceitar passará a ser admin.
event-invitation-groups = Quem o aceitar fará parte de { $groups }.
event-invitation_cancelled = Um convite foi cancelado.
event-api_key_added = { $user } criou uma chave de API para { $app }.
event-api_key_removed = Uma chave de API de { $user } foi removida.
event-app_created = O app { $app } foi adicionado.
event-app_changed = O app { $app } foi alterado: { $fields }.
event-app_deleted = O app { $app } foi excluído.
event-secret_added = Uma chave de assinatura foi adicionada.
event-secret_rotated = A chave de assinatura foi rotacionada.
event-emergency = A chave de assinatura foi substituída em uma emergência, e todas as sessões foram encerradas.
event-secret_removed = Uma chave de assinatura foi removida.
event-config_reloaded = As configurações foram recarregadas.
event-settings-changed = As configurações foram recarregadas, e estas mudaram: { $keys }.
event-secrets_reencrypted = Os segredos armazenados foram criptografados com a nova chave.
kind-signed_in = Logins
kind-sign_in_failed = Falhas de login
kind-second_factor_asked = Segundos fatores pedidos
kind-link_not_sent = Links não enviados
kind-signed_out = Logouts
kind-refresh_reused = Tokens de atualização reutilizados
kind-code_reused = Códigos usados duas vezes
kind-app_entered = Acessos a apps
kind-app_disconnected = Acessos de apps revogados
kind-user_created = Usuários criados
kind-user_changed = Usuários alterados
kind-user_deleted = Usuários excluídos
kind-users_imported = Importações
kind-password_changed = Senhas definidas
kind-password_reset_requested = Redefinições de senha pedidas
kind-factor_added = Segundos fatores adicionados
kind-factor_removed = Segundos fatores removidos
kind-recovery_codes_replaced = Códigos de recuperação substituídos
kind-recovery_code_used = Códigos de recuperação usados
kind-invitation_sent = Convites enviados
kind-invitation_cancelled = Convites cancelados
kind-api_key_added = Chaves de API criadas
kind-api_key_removed = Chaves de API removidas
kind-app_created = Apps adicionados
kind-app_changed = Apps alterados
kind-app_deleted = Apps excluídos
kind-secret_added = Chaves de assinatura adicionadas
kind-secret_rotated = Chaves de assinatura rotacionadas
kind-secret_removed = Chaves de assinatura removidas
kind-config_reloaded = Configurações recarregadas
kind-secrets_reencrypted = Segredos criptografados novamente
event-unknown = Um evento do tipo { $event } foi registrado.
refusal-invalid_credentials = usuário ou senha incorretos
refusal-invalid_token = incorreto, usado ou expirado
refusal-account_disabled = a conta está desativada
refusal-signup_disabled = o cadastro está fechado
refusal-email_not_verified = o e-mail não foi verificado
refusal-rate_limit_exceeded = muitas tentativas
no-events = Nenhum evento encontrado.
event = Evento
user-id = ID do usuário
filter = Filtrar
older-events = Eventos anteriores
audit-trail = Registro de auditoria

## Shown in the console after a change. $name says to whom or what.

notice-about-user-enable = A conta { $name } foi ativada e pode entrar novamente.
notice-about-user-disable = A conta { $name } foi desativada, e todas as sessões dela foram encerradas.
notice-about-user-promote = { $name } agora é admin.
notice-about-user-demote = { $name } não é mais admin e teve as sessões encerradas.
notice-about-user-sign-out = As sessões de { $name } foram encerradas, e as chaves de API da conta foram removidas.
notice-about-user-second-factors = Os segundos fatores de { $name } foram removidos, e as sessões da conta foram encerradas.
notice-about-user-delete = A conta { $name } foi excluída.
notice-about-user-groups = Os grupos de { $name } foram salvos.
notice-about-user-names = O nome e o identificador de { $name } foram salvos.
notice-about-user-address = { $name } já está com o novo e-mail.
notice-about-user-unchanged = { $name } já estava assim. Nada mudou.
notice-about-invited = O convite para { $name } está a caminho.
notice-about-invitation-cancelled = O convite para { $name } foi cancelado, e o link não funciona mais.
notice-about-app-added = O app { $name } foi adicionado. Agora configure o proxy dele para consultar o gateway.
notice-about-app-saved = O app { $name } foi salvo.
notice-about-app-deleted = O app { $name } foi excluído, junto com as chaves de API dele.
notice-about-test-mail = O servidor de e-mail aceitou a mensagem de teste para { $name }. Confira se ela chega.

## Refusals of any page

not-an-admin = Somente admins podem fazer isso.
token-parameter-required = O parâmetro de consulta token é obrigatório.
must-be-credential = deve ser a resposta de uma chave de acesso, em JSON
one-factor-required = Informe exatamente um destes campos: code, recovery_code ou credential.

## How a page names the field in a field-fault

field-email = O e-mail
field-code = O código
field-username = O nome de usuário
field-password = A senha
field-redirect_uris = Uma URI de redirecionamento
field-post_logout_redirect_uris = Uma URI após o logout
field-backchannel_logout_uri = A URI de logout back-channel
field-resources = Um recurso
field-new_password = A nova senha
field-name = O nome
field-display_name = O nome
field-handle = O identificador
field-id = O ID
field-language = O idioma
field-user_id = O ID do usuário
field-url = A URL
field-groups = A lista de grupos
field-group = O filtro
field-expires_in_days = O número de dias
field-credential = A chave de acesso
field-return_to = O endereço de retorno

## Shown after a redirect

notice-signed-out = Você saiu da sua conta.
notice-signed-out-here-only = Este navegador já estava desconectado, então suas outras sessões não foram encerradas. Entre e escolha “Sair de todas as sessões” novamente.
notice-deleted = Sua conta foi excluída.
notice-reset = Sua senha foi definida. Entre com ela.
notice-password = Sua senha foi alterada, e suas outras sessões foram encerradas.
notice-address = Um link está a caminho desse endereço. Abra-o sem sair da sua conta aqui.
notice-session = Essa sessão foi encerrada.
notice-password-set = Sua senha foi definida, e suas outras sessões foram encerradas.
notice-reset-mailed = Se essa conta tiver senha e e-mail, um link está a caminho.
notice-profile = Seu nome foi salvo.
notice-may-add-passkey = Tudo certo. Agora você pode adicionar a chave de acesso.
notice-passkey-added = A chave de acesso foi adicionada. Você já pode entrar com ela.
notice-passkey-renamed = A chave de acesso foi renomeada.
notice-passkey-removed = A chave de acesso foi removida. Você também pode excluí-la do seu dispositivo.
notice-totp-added = O app autenticador foi adicionado, e suas outras sessões foram encerradas.
notice-totp-removed = O app autenticador foi removido.
notice-api-key-removed = A chave de API foi removida e não funciona mais.
notice-app-disconnected = O acesso do app foi revogado, e os tokens dele não funcionam mais.
notice-rotated = A chave foi rotacionada. Ninguém foi desconectado.
notice-emergency = A chave foi substituída, e todas as sessões foram encerradas.

## The page about a failure: its title and its advice, by the error's code

title-other = Não deu certo
advice-other = Volte e tente novamente.
title-invalid_token = Entre na sua conta
advice-invalid_token = Entre novamente para continuar.
title-oidc_error = O provedor não concluiu seu login
advice-oidc_error = Tente novamente e permita o acesso, ou entre de outra forma.
title-invalid_state = Comece de novo
advice-invalid_state = Conclua em até dez minutos, no mesmo navegador e com os cookies permitidos.
title-email_not_verified = Seu e-mail não foi verificado
advice-email_not_verified = Nada foi criado nem alterado.
title-discovery_failed = O provedor está indisponível
advice-discovery_failed = Tente novamente em instantes ou entre de outra forma.
title-token_exchange_failed = { title-discovery_failed }
advice-token_exchange_failed = { advice-discovery_failed }
title-account_disabled = Esta conta está desativada
advice-account_disabled = Peça a quem administra este serviço para reativá-la.
title-signup_disabled = O cadastro está fechado
advice-signup_disabled = Use o e-mail de uma conta existente ou peça um convite.
title-forbidden = Ação não permitida
advice-forbidden = Nada foi alterado. Você pode voltar para onde estava.
title-invalid_credentials = Usuário ou senha incorretos
advice-invalid_credentials = Confira os dois e tente novamente.
title-not_found = Página não encontrada
advice-not_found = Confira se o endereço foi digitado corretamente.
title-rate_limit_exceeded = Muitas tentativas
advice-rate_limit_exceeded = Nada foi alterado.
title-server_error = Algo deu errado
advice-server_error = Tente novamente. Se o problema continuar, informe a referência abaixo.
title-unavailable = Voltamos em instantes
advice-unavailable = Nada foi perdido. Aguarde alguns segundos e recarregue esta página.

## A wrong field. The API puts the field's own name in $field, and a page puts the field-… message of that name.

field-fault = { $field } { $fault }.
is-required = é um campo obrigatório
must-be-type = deve ser do tipo { $type }
must-be-boolean = deve ser true ou false
must-be-integer = deve ser um número inteiro de { $min } a { $max }
must-be-longer = deve ter pelo menos { $min } { $min ->
    [one] caractere
   *[other] caracteres
  }
must-be-shorter = deve ter no máximo { $max } caracteres
must-be-length = deve ter de { $min } a { $max } caracteres
must-be-address = deve ser um único endereço de e-mail, como ana@example.com
must-be-cursor = deve ser o next_cursor de uma resposta anterior
must-be-safe-place = deve ser um caminho local ou uma URL de uma origem listada em server.allowed_origins
must-be-clean-text = não deve conter um caractere NUL nem metade de um par substituto
must-be-one-line = deve ser uma única linha de texto
must-be-app-id = deve ter até 40 letras, dígitos, hifens e sublinhados, e começar com uma letra ou um dígito
must-be-group = deve conter nomes de grupo de 1 a 32 caracteres entre a-z, 0-9, “-”, “_” e “.”
must-be-uri = deve ser uma URL completa em ASCII, sem credenciais, curinga nem fragmento
must-be-web-url = deve ser uma URL http ou https, como https://wiki.example.org
must-be-other-origin = não deve ter a mesma origem que server.public_url
must-be-language = deve ser um destes valores: { $tags }
is-too-repetitive = tem repetições demais; use `openssl rand -hex 32`

## Requests

body-too-large = O corpo da requisição é maior que 64 KiB.
body-too-slow = O corpo da requisição não chegou em 5 segundos.
body-not-text = O corpo da requisição não é um texto UTF-8 completo.
body-not-json = O corpo da requisição não é JSON ou não é um objeto JSON.
url-holds-nul = O endereço contém um caractere NUL.
foreign-origin = Esta requisição veio de uma origem que não está em server.allowed_origins.
no-such-route = Não há nada neste endereço.

## Rate limits

too-many-requests = Muitas requisições. Tente novamente em { $wait }.
too-many-mails = Muitos e-mails para este endereço. Tente novamente em { $wait }.
too-many-passwords = Muitas senhas incorretas para este nome de usuário. Tente novamente em { $wait }.

## Our own faults

server-error = Algo deu errado do nosso lado.
database-away = O banco de dados não está respondendo. Tente novamente em instantes.
tokens-not-checkable = Não é possível verificar tokens enquanto o banco de dados está indisponível.

## Errors: accounts

no-such-user = Esse usuário não existe.
address-has-account = Já existe uma conta com este e-mail.
username-taken = Esse nome de usuário já está em uso.
must-be-visible = não deve conter caracteres de controle ou invisíveis
must-not-hold-at = não deve conter @; para usar um e-mail, entre por link
must-not-be-name = não deve ser { $name }
no-change-given = Informe admin, disabled, email, display_name, handle ou groups.
master-follows-setting = Esta conta depende de auth.admin_master_password. Em vez disso, remova essa configuração.
master-has-one-way-in = Só é possível entrar nesta conta com auth.admin_master_password.
last-admin = Esta é a última conta de admin que pode entrar. Primeiro, torne outra pessoa admin.

## Errors: signing in

account-disabled = Esta conta está desativada.
sign-up-closed = Não é possível criar contas desta forma.
token-not-valid = O token está ausente, expirou ou é inválido.
link-not-valid = Este link já foi usado, expirou ou é inválido.

## Errors: passwords

passwords-off = As senhas estão desativadas.
wrong-password = O nome de usuário ou a senha estão incorretos.
wrong-current-password = A senha atual está incorreta.
reset-token-not-valid = O token de redefinição está incorreto, já foi usado, expirou ou é de outro nome de usuário.
too-many-hashes = Há muitas senhas sendo verificadas. Tente novamente em instantes.

## Errors: signing keys

must-be-hours = deve ser um número de horas maior que 0, até { $max }
secret-being-revoked = Esse segredo é um dos que estão sendo revogados. Escolha um novo.
no-such-key = Essa chave não existe.
primary-key-stays = A chave principal não pode ser removida. Primeiro, faça uma rotação.

## Errors: settings. Their faults are for the operator, and stay in English.

settings-fault = { $fault }

## Errors: profiles and addresses

must-be-handle = deve ter de 1 a 64 caracteres entre a-z, 0-9, “.”, “_” e “-”, e começar com uma letra ou um dígito
must-not-end-in-number = não deve terminar com hífen seguido de dígitos, como os identificadores padrão
handle-taken = Esse identificador é, ou já foi, de outra pessoa.
address-taken = Outra conta usa este e-mail.
address-not-proven = O e-mail desta conta ainda não foi verificado. Primeiro, entre com um link por e-mail.
address-has-totp = Esse e-mail não foi verificado, e a conta dele tem um app autenticador. Primeiro, remova os segundos fatores da conta.
sign-in-again = Para isso, primeiro entre novamente.
use-second-factor = Para isso, primeiro use sua chave de acesso ou seu app autenticador.

## Errors: second factors

second-factor-required = Este login exige um segundo fator.
enrolment-required = Esta conta precisa de um segundo fator. Entre pelo site para adicionar um.
reset-needs-code = Esta conta tem um app autenticador, então a redefinição exige o código dele ou um código de recuperação.
challenge-not-valid = Este login expirou, já foi concluído ou teve muitas tentativas incorretas. Comece de novo.
wrong-factor = Está incorreto ou já foi usado.
must-be-shown-code = deve corresponder aos seis dígitos que o app mostra agora
too-many-codes = Muitos códigos incorretos. Use um código de recuperação ou uma chave de acesso, ou tente novamente em { $wait }.
no-enrolment = Nenhum app autenticador está sendo adicionado, ou o tempo se esgotou. Comece de novo.
totp-off = Não é possível adicionar apps autenticadores aqui.
no-totp = Esta conta não tem app autenticador.
no-factor = Esta conta não tem segundo fator.
passkeys-off = As chaves de acesso estão desativadas.
passkey-not-registered = não é uma resposta válida às opções que esta sessão recebeu, ou chegou tarde demais
passkey-exists = Essa chave de acesso já está cadastrada.
too-many-passkeys = Uma conta pode ter no máximo { $max } chaves de acesso. Primeiro, remova uma.
no-such-passkey = Essa chave de acesso não existe.

## Errors: invitations

has-signed-in = Esse e-mail pertence a uma conta que já fez login.
no-such-invitation = Esse convite não existe.

## Errors: groups and apps

must-be-fewer-groups = deve ter no máximo { $max } grupos
has-blank-item = não deve conter itens vazios
no-such-app = Esse app não existe.
app-exists = Já existe um app com esse ID.
app-follows-settings = Este app está declarado nas configurações. Altere-o lá.

## Errors: API keys

api-keys-off = As chaves de API estão desativadas.
no-such-api-key = Essa chave de API não existe.
must-be-app = deve ser o ID de um app
app-or-admin-required = Uma chave precisa de app ou de "admin": true, mas não de ambos.
admin-key-needs-admin = Somente admins podem criar uma chave para a API de administração.
too-many-api-keys = Uma conta pode ter no máximo { $max } chaves de API. Primeiro, remova uma.
not-with-api-key = Uma chave de API não pode definir admin nem email, nem ativar uma conta de admin. Para isso, faça login.

## Errors: addresses

has-address-already = Esta conta já tem um e-mail.
named-after-address = Esta conta tem um e-mail como nome e não pode ter outro.
has-unproven-address = Esta conta tem um e-mail ainda não verificado e não pode ter outro.
link-for-another-account = Este link é para outra conta.
is-own-address = Esse já é o seu e-mail.
address-changes-off = Aqui, os endereços de e-mail são alterados por um admin.
domain-not-allowed = Aqui, as contas não podem ter um e-mail desse domínio.

## Errors: the admin API

action-not-known = não é um valor conhecido
secret-is-generated = não pode ser escolhido; envie "confidential": true, e a resposta trará um

## Errors: the form for API keys

target-not-offered = Você não pode criar uma chave para isso. Escolha uma opção da lista.

## Errors: sessions and resets

no-such-session = Essa sessão não existe.
reset-by-mail-off = Aqui, as senhas não são redefinidas por e-mail. Fale com um admin.
reset-link-not-valid = Esse link já foi usado, expirou ou não foi copiado por inteiro.

## Errors: the gate

not-signed-in = Você não entrou em { $app }, então esta requisição não chegou ao app.
needs-second-factor = { $app } exige login com um segundo fator.
not-admitted = A conta { $account } não tem acesso a { $app }.
wrong-host = Este endereço não pertence a { $app }.
cookies-needed = Este navegador não guardou o cookie de que { $app } precisa. Permita os cookies do app.

## The page about a refusal

title-refused = Sem acesso a { $app }
advice-refused = Peça acesso a quem administra o app e depois recarregue esta página.
advice-master = A senha mestra serve apenas para administrar este serviço. Para entrar em um app, use uma conta pessoal.
link-refused = Usar outra conta
title-sign-in = Entrar em { $app }
advice-sign-in = Se você tinha preenchido um formulário, entre por uma nova aba e depois recarregue esta para reenviá-lo.
link-sign-in = Entrar
title-unreachable = Não foi possível acessar o app
advice-unreachable = Tente novamente em instantes. Se o problema continuar, avise quem o administra.

## Errors: the greeting

v2-disabled = A API v2 está desativada no momento
must-be-percent-encoded = deve ser UTF-8 com codificação percentual

## Errors: links and codes

must-be-code = deve corresponder aos { $digits } dígitos do e-mail
code-not-valid = Esse código está incorreto ou não é mais válido. Confira-o ou abra o link.
token-or-code-required = Informe token, ou então email e code.

## In English these go to apps as error_description, which allows only plain ASCII with no quotation marks. A page may show a translation.

oauth-missing = O parâmetro { $name } está ausente.
oauth-repeated = O parâmetro { $name } está repetido.
oauth-not-text = O parâmetro { $name } contém um caractere de controle.
oauth-not-a-form = O corpo da requisição deve ser do tipo application/x-www-form-urlencoded.
oauth-too-long = A requisição tem mais de { $max } caracteres.
oauth-unknown-client = Este serviço não conhece o app que enviou você para cá.
oauth-bad-document = O documento que descreve este app não pode ser usado: { $reason }.
oauth-unregistered-redirect = O endereço de retorno informado pelo app não está cadastrado para ele.
oauth-plain-redirect = O app quer enviar você para um endereço que não é https.
oauth-wrong-credentials = O ID do cliente ou o segredo está incorreto.
oauth-two-credentials = O cabeçalho Authorization e o corpo informam credenciais de cliente diferentes.
oauth-needs-secret = Somente um app que tem um segredo pode fazer isso.
oauth-grant-not-allowed = Este app não tem { $grant } entre os fluxos permitidos.
oauth-unknown-grant-type = Este grant_type não é aceito.
oauth-only-code = O único response_type aceito é code.
oauth-only-query = O único response_mode aceito é query.
oauth-unsupported = O parâmetro { $name } não é aceito.
oauth-needs-pkce = Um cliente público deve enviar um code_challenge.
oauth-only-s256 = O único code_challenge_method aceito é S256.
oauth-bad-challenge = O code_challenge deve ter 43 caracteres em base64url.
oauth-none-alone = O valor none de prompt não pode ser combinado com outro.
oauth-bad-max-age = O max_age deve ser um número inteiro de segundos.
oauth-bad-hint = O id_token_hint não é um token de ID que este serviço emitiu para este app.
oauth-one-resource = Informe exatamente um recurso.
oauth-unlisted-resource = Este app não pode solicitar esse recurso.
oauth-other-resource = O recurso não é o que foi autorizado.
oauth-wider-scope = O escopo é mais amplo do que o concedido.
oauth-login-required = A pessoa precisa fazer login.
oauth-factor-required = A pessoa precisa usar um segundo fator.
oauth-consent-required = A pessoa precisa dar o consentimento.
oauth-refused = A pessoa não tem acesso a este app.
oauth-declined = A pessoa recusou.
oauth-bad-code = O código está incorreto, expirou, já foi usado ou é de outro app.
oauth-other-redirect = O valor de redirect_uri não é o da solicitação de autorização.
oauth-bad-verifier = O code_verifier não corresponde à solicitação de autorização.
oauth-bad-refresh-token = O token de atualização está incorreto, não é mais válido ou é de outro app.
oauth-session-ended = A sessão da pessoa foi encerrada.
oauth-bad-token = O token de acesso está ausente, expirou ou é inválido.
oauth-two-tokens = Envie o token de acesso de uma única forma.
oauth-needs-openid = O token de acesso não tem o escopo openid.
oauth-not-your-token = O token foi emitido para outro app.
oauth-device-pending = A pessoa ainda não decidiu.
oauth-device-too-fast = Aguarde mais 5 segundos entre as requisições.
oauth-device-expired = O código do dispositivo expirou.
oauth-too-many-devices = Há muitos dispositivos aguardando este app. Tente novamente em alguns minutos.

must-be-feed-cursor = deve ser o cursor de uma resposta anterior

## Pages of the OpenID provider

wrong-user-code = Esse código está incorreto ou expirou. Confira-o ou comece de novo no dispositivo.
resource-not-admitted = A conta { $account } não pode usar { $resource } por meio de { $app }.
other-account-expected = Você entrou como { $account }, que não é a conta que { $app } pediu.
switch-account = Entre com a conta que você usou lá antes.
tell-the-operator = Nada foi compartilhado. Avise quem administra o app; os detalhes estão no log deste serviço.
logout-not-followed = { $reason } Você ainda pode sair, mas não voltará para o app.

shares-identity = Saber quem você é, e quando e como você entrou
shares-email = Ver seu endereço de e-mail
shares-profile = Ver seu nome e seu identificador
shares-groups = Ver de quais grupos você faz parte
shares-offline = Manter o acesso depois que você sair daqui
shares-resource = Agir em seu nome em { $resource }

## Errors: providers

no-such-provider = Esse provedor não existe.
answer-from-another-provider = Esta resposta vem de um provedor diferente do que foi consultado.
refused-at-provider = O login foi recusado no provedor.
provider-reported-error = O provedor informou o erro { $code }.
flow-not-valid = Este login expirou, já foi concluído ou foi iniciado em outro navegador.
provider-sent-no-code = O provedor não enviou nenhum código.
userinfo-of-someone-else = A resposta userinfo do provedor é de outra pessoa.
address-not-vouched-for = O provedor não confirma seu e-mail. Verifique-o lá ou entre por link.
provider-gave-no-address = O provedor não forneceu um endereço de e-mail utilizável. Ele precisa liberar a claim email.
github-withheld-addresses = O GitHub não nos deixou ler seus endereços de e-mail. Entre novamente e permita o acesso. Um GitHub App precisa da permissão “Email addresses”.
github-has-no-address = Sua conta do GitHub não tem um endereço principal que receba e-mails. Defina um lá ou entre por link.
account-has-another-identity = A conta com seu e-mail pertence a outra identidade neste provedor.

## $cause is a technical detail for the operator, and stays in English.

provider-unusable = Não é possível usar o provedor: { $cause }.
exchange-failed = Não foi possível concluir o login com o provedor: { $cause }.
id-token-not-valid = O token de ID do provedor é inválido: { $cause }.

## Errors: passkeys

passkey-not-valid = Essa chave de acesso não é reconhecida aqui, ou a resposta dela é inválida.

## Signing in again

sign-in-again-as = Para continuar, entre novamente como { $name }.

## Errors: metrics

metrics-are-private = As métricas são só para a rede privada, a menos que metrics.token esteja definido.
