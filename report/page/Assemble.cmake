# A script of the build: joins the page's own files and Chart.js into `output`, which lacks only the data.
# It takes `assets`, the folder of those files, and `chart_js`.
cmake_minimum_required(VERSION 3.22)

# How a content security policy names one script or style: by its SHA-256, in base 64.
function(policy_source result text)
  set(digits ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  string(SHA256 hex "${text}")
  set(encoded "")
  # 256 bits and two more make 43 digits of six bits.
  foreach(bit RANGE 0 252 6)
    math(EXPR nibble "${bit} / 4")
    string(SUBSTRING "${hex}0" ${nibble} 2 byte)
    math(EXPR value "(0x${byte} >> (2 - ${bit} % 4)) & 63")
    string(SUBSTRING ${digits} ${value} 1 digit)
    string(APPEND encoded ${digit})
  endforeach()
  set(${result} "'sha256-${encoded}='" PARENT_SCOPE)
endfunction()

file(READ ${assets}/page.css style)

file(READ "${chart_js}" library)
# A browser's tools would ask for the source map, which is not there.
string(REGEX REPLACE "//# sourceMappingURL[^\n]*" "" library "${library}")

# The shared parts come first, since the constants of the other scripts use their colours.
set(script "'use strict';\n")
file(GLOB parts ${assets}/parts/*.js)
file(GLOB_RECURSE scripts ${assets}/*.js)
list(PREPEND scripts ${parts})
list(REMOVE_DUPLICATES scripts)
foreach(path ${scripts})
  file(READ ${path} text)
  string(APPEND script "\n${text}")
endforeach()

foreach(part style library script)
  policy_source(${part}_source "${${part}}")
endforeach()
file(READ ${assets}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE "${output}" "${page}")
