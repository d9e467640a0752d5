# Turns the Markdown under docs/ into what Get-Help reads. Names, types and aliases come from the built cmdlets.
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
Import-Module "$Root/CoupledLines.psd1"

function ConvertTo-PlainText([string] $Markdown) { $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*' }

function Get-Escaped([string] $Text) { [Security.SecurityElement]::Escape($Text) }

# Paragraphs and list items, each on one line.
function Get-Paragraph([string] $Markdown) {
    $Markdown -split '\n\n|\n(?=- )' | ForEach-Object { ConvertTo-PlainText ($_.Trim() -replace '\s*\n\s*', ' ') } | Where-Object { $_ }
}

function Get-Maml([string] $Markdown) { (Get-Paragraph $Markdown | ForEach-Object { "<maml:para>$(Get-Escaped $_)</maml:para>" }) -join '' }

# Table rows that begin with parameters, as in | `-From`, `-To` | meaning | default |.
function Get-ParameterText([string] $Markdown) {
    $texts = @{}
    foreach ($row in [regex]::Matches($Markdown, '(?m)^\| (`-[^|]+)\|([^|]+)\|(?:([^|\n]*)\|)?')) {
        $names, $meaning, $default = $row.Groups.Value[1..3]
        foreach ($name in [regex]::Matches($names, '`-(\w+)`')) {
            $texts[$name.Groups[1].Value] = @{ Meaning = $meaning; Default = ConvertTo-PlainText $default.Trim() }
        }
    }
    $texts
}

# An input that a row may bring is not Mandatory, or an unattended run would prompt. Its page says "Required." instead.
function Get-ParameterMaml([Management.Automation.CommandParameterInfo[]] $Parameters, [hashtable[]] $Texts) {
    foreach ($parameter in $Parameters | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)) {
        $text = $Texts.ForEach{ $_[$parameter.Name] } | Where-Object { $_ } | Select-Object -First 1
        if (-not $text) { throw "No page under docs/ describes -$($parameter.Name)." }
        $required = $parameter.IsMandatory -or $text.Meaning -cmatch '\bRequired\.' ? 'true' : 'false'
        $ways = @(
            if ($parameter.ValueFromPipeline) { 'ByValue' }
            if ($parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }
        )
        $piped = $ways ? "True ($($ways -join ', '))" : 'False'
        $position = $parameter.Position -ge 0 ? $parameter.Position : 'named'
        $type = $parameter.ParameterType.Name
        "<command:parameter required='$required' globbing='false' aliases='$($parameter.Aliases -join ', ')'" +
        " pipelineInput='$piped' position='$position'>" +
        "<maml:name>$($parameter.Name)</maml:name><maml:description>$(Get-Maml $text.Meaning)</maml:description>" +
        ($type -eq 'SwitchParameter' ? '' : "<command:parameterValue required='true'>$type</command:parameterValue>") +
        "<dev:type><maml:name>$type</maml:name></dev:type>" +
        "<dev:defaultValue>$(Get-Escaped $text.Default)</dev:defaultValue></command:parameter>"
    }
}

# A page names a sample file as a clone has it, examples/board.kicad_pcb. The help finds it in the module's own folder.
function Resolve-ExampleFile([string] $Code, [string] $CommandName) {
    $resolved = $Code -replace '(?<=^|[\s(,])examples(/[\w.*/-]+)', '"$$examples$1"'
    if ($resolved -eq $Code) { return $Code }
    "`$examples = Join-Path (Get-Command $CommandName).Module.ModuleBase examples`n$resolved"
}

function Get-ExampleMaml([string] $Page, [string] $CommandName) {
    $number = 0
    foreach ($example in [regex]::Matches($Page, '(?ms)^### ([^\n]+)\n\n```powershell\n(.*?)\n```\n(.*?)(?=^##|\z)')) {
        $title, $code, $remarks = $example.Groups.Value[1..3]
        $number++
        "<command:example><maml:title>Example ${number}: $(Get-Escaped $title)</maml:title>" +
        "<dev:code>$(Get-Escaped (Resolve-ExampleFile $code $CommandName))</dev:code>" +
        "<dev:remarks>$(Get-Maml $remarks)<maml:para /></dev:remarks></command:example>"
    }
}

function Get-CommandMaml([Management.Automation.CmdletInfo] $Command, [string] $Page, [hashtable] $SharedTexts) {
    $null, $synopsis, $description = ($Page -split '(?m)^## ')[0] -split '\n\n', 3
    $columns = [regex]::Match($Page, '(?ms)^## Output\n(.*?)(?=^## |\z)').Groups[1].Value
    $texts = (Get-ParameterText $Page), $SharedTexts
    $syntax = $Command.ParameterSets.ForEach{
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>$(Get-ParameterMaml $_.Parameters $texts)</command:syntaxItem>"
    }
    $examples = Get-ExampleMaml $Page $Command.Name
    "<command:command><command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb>" +
    "<command:noun>$($Command.Noun)</command:noun><maml:description>$(Get-Maml $synopsis)</maml:description></command:details>" +
    "<maml:description>$(Get-Maml $description)</maml:description><command:syntax>$syntax</command:syntax><command:parameters>" +
    (Get-ParameterMaml ($Command.ParameterSets.Parameters | Sort-Object Name -Unique) $texts) +
    "</command:parameters><command:returnValues><command:returnValue><dev:type><maml:name>$($Command.OutputType.Name -join ', ')</maml:name></dev:type>" +
    "<maml:description>$(Get-Maml (ConvertFrom-Table $columns))</maml:description></command:returnValue></command:returnValues>" +
    "<command:examples>$examples</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_CoupledLines" +
    '</maml:linkText></maml:navigationLink></command:relatedLinks></command:command>'
}

# Each table becomes a list, which a narrow console can wrap.
function ConvertFrom-Table([string] $Markdown) {
    $Markdown -replace '(?m)^\|.*\n\|[-| ]+\|\n' -replace '(?m)^\| ([^|]+) \| ([^|]+) \|(?: ([^|\n]*?) ?\|)?$', {
        "- $($_.Groups[1].Value -replace '`-'): $($_.Groups[2])$($_.Groups[3].Value ? " Default: $($_.Groups[3])." : '')"
    }
}

function ConvertTo-Topic([string] $Markdown) {
    $isCode = $true
    foreach ($part in (ConvertFrom-Table $Markdown) -split '```\w*\n') {
        $isCode = -not $isCode
        if ($isCode) { $part -replace '(?m)^(?=.)', '        '; continue }
        foreach ($paragraph in Get-Paragraph $part) {
            $paragraph -match '^#+ (.*)' ? $Matches[1].ToUpperInvariant() : ($paragraph -replace '(.{1,74})(?:\s+|$)', "    `$1`n")
        }
    }
}

$topic = Get-Content "$Root/docs/about_CoupledLines.md" -Raw
$shared = Get-ParameterText $topic
$list = ''
$commands = foreach ($command in Get-Command -Module CoupledLines) {
    $page = Get-Content "$Root/docs/cmdlets/$($command.Name).md" -Raw
    $list += "- $($command.Name): $(($page -split '\n\n')[1])`n"
    Get-CommandMaml $command $page $shared
}

# Get-Help looks for a module's topics only in a culture's folder beside its manifest.
$folder = New-Item "$Root/en-US" -ItemType Directory -Force
$schemas = 'http://schemas.microsoft.com/maml'
([xml] ("<?xml version='1.0' encoding='utf-8'?><helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10' " +
    "xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>$commands</helpItems>")).Save("$folder/CoupledLines.PowerShell.dll-Help.xml")
$null, $summary, $body = $topic -split '\n\n', 3
ConvertTo-Topic "# Topic`n`nabout_CoupledLines`n`n# Short description`n`n$summary`n`n# Cmdlets`n`n$list`n$body" |
    Set-Content "$folder/about_CoupledLines.help.txt" -Encoding utf8BOM
