# CPack runs this on the installed files, to give them the form that Debian's policy asks for.
set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")
set(doc "${share}/doc/uhfsim")

file(RENAME "${doc}/LICENSE" "${doc}/copyright")
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${doc}/changelog" "uhfsim (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the repository, whose history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
execute_process(COMMAND gzip -9n "${doc}/changelog" "${share}/man/man1/uhfsim.1"
  COMMAND_ERROR_IS_FATAL ANY)
